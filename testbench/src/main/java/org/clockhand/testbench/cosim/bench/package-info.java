/**
 * One bench for any design that has streams and buses, and sets its own pace.
 *
 * <p>Java says what is attached, and streams a script of frames through a pipe. The bus models and
 * their checks run beside the design in C++, so no cycle waits for Java.
 */
@NullMarked
package org.clockhand.testbench.cosim.bench;

import org.jspecify.annotations.NullMarked;
