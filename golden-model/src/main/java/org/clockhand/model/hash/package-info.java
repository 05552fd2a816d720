/** Works out the hashes whose constants the spec gives: those of the key index and of ghosts. */
@NullMarked
package org.clockhand.model.hash;

import org.jspecify.annotations.NullMarked;
