/* Records for instruction sets of four lanes, given transpose_quads. */
#ifndef BASE_LANES_FOUR_RECORDS_H
#define BASE_LANES_FOUR_RECORDS_H

LANE_INLINE void records_load(lanes words[RECORD_WORDS], const void *const records[LANE_COUNT])
{
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++) {
        memcpy(&words[i], records[i], sizeof(lanes));
        memcpy(&words[i + 4], (const char *)records[i] + sizeof(lanes), sizeof(lanes));
    }
    transpose_quads(words, words);
    transpose_quads(words + 4, words + 4);
}

LANE_INLINE void records_store(void *records, const lanes words[RECORD_WORDS])
{
    lanes front[4];
    lanes back[4];
    transpose_quads(front, words);
    transpose_quads(back, words + 4);
    const lanes halves[] = {front[0], back[0], front[1], back[1],
                            front[2], back[2], front[3], back[3]};
    memcpy(records, halves, sizeof halves);
}

#endif
