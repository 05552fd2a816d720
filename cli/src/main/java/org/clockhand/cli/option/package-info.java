/** The options that commands share, as picocli mixins. */
@NullMarked
package org.clockhand.cli.option;

import org.jspecify.annotations.NullMarked;
