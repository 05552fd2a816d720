/**
 * The directory whose keys and index lie in a memory behind AXI4.
 *
 * <p>Requests take effect one at a time, so two things must hide the memory's latency. A bucket's
 * address follows from the key, so look-ups are sent ahead, and corrected from a log. A record's
 * address is the core's choice, but hands move in order, so records are cached and read ahead.
 *
 * <pre>
 * req -> LookUps -> CellLog -> AxiDirectory -> rsp
 *           |          ^           |    ^
 *           |          |           v    |
 *           |          +-- Mover &lt;- the core
 *           |          |     |
 *           |          |  RecordCache
 *           |          |     |
 *           +------ MemoryPort -> m_index_axi
 * </pre>
 */
@NullMarked
package org.clockhand.rtl.directory.axi;

import org.jspecify.annotations.NullMarked;
