/* The 64-bit hash behind digests, stream keys and checksums. It is not cryptographic. Stored
 * files depend on its values, so it never changes. */
#ifndef FEDSIM_COMMON_HASH_H
#define FEDSIM_COMMON_HASH_H

#include <stddef.h>
#include <stdint.h>

/* For a fixed word this is a bijection of the hash, so one difference is never forgotten. */
static inline uint64_t hash_word(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * UINT64_C(0x9e3779b97f4a7c15) + 1;
    return hash ^ (hash >> 29U);
}

uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t size);
uint64_t hash_text(uint64_t hash, const char *text);

#endif
