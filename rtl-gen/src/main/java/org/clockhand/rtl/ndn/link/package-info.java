/** What joins the content store's stages: their streams, queues and byte shifters. */
@NullMarked
package org.clockhand.rtl.ndn.link;

import org.jspecify.annotations.NullMarked;
