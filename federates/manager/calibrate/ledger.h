/* Every finished evaluation, on disk in the order it was taken. The protocol is deterministic, so
 * an interrupted calibration goes on by starting over and recalling them. A record that a crash cut
 * short, or that belongs to another study, fails its checksum and ends the recall. */
#ifndef FEDSIM_CALIBRATE_LEDGER_H
#define FEDSIM_CALIBRATE_LEDGER_H

#include "common/files.h"

/* A zeroed one recalls nothing and keeps nothing. */
typedef struct {
    char path[FILES_PATH];
    FILE *file;
    uint64_t key;
    uint64_t sound_bytes; /* of the records recalled */
    bool is_recalling, is_writing;
    bool had_records;
    double synced;
} ledger;

bool ledger_open(ledger *book, const char *path, uint64_t key, fault *problem);
void ledger_close(ledger *book);

/* Fills `result` from the next record, if that is of this task. Once it is not, it never is. */
bool ledger_recall(ledger *book, const void *task, size_t task_size, void *result, size_t size);
/* Only after a recall has failed. */
bool ledger_add(ledger *book, const void *task, size_t task_size, const void *result, size_t size,
                fault *problem);

#endif
