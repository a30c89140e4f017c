/* Transposes four x86 vectors within each group of four lanes, given SHUFFLE_QUADS. */
#ifndef BASE_LANES_QUADS_H
#define BASE_LANES_QUADS_H

LANE_INLINE void transpose_quads(lanes out[4], const lanes in[4])
{
    lanes low01 = SHUFFLE_QUADS(in[0], in[1], 0x44);
    lanes high01 = SHUFFLE_QUADS(in[0], in[1], 0xee);
    lanes low23 = SHUFFLE_QUADS(in[2], in[3], 0x44);
    lanes high23 = SHUFFLE_QUADS(in[2], in[3], 0xee);
    out[0] = SHUFFLE_QUADS(low01, low23, 0x88);
    out[1] = SHUFFLE_QUADS(low01, low23, 0xdd);
    out[2] = SHUFFLE_QUADS(high01, high23, 0x88);
    out[3] = SHUFFLE_QUADS(high01, high23, 0xdd);
}

#endif
