/* Files and folders. A file is written under a temporary name and renamed once it is on the disk,
 * so a reader, or a crash, sees the old one or the new one and never a part. */
#ifndef FEDSIM_COMMON_FILES_H
#define FEDSIM_COMMON_FILES_H

#include "common/fault.h"

#include <stddef.h>
#include <stdio.h>

enum { FILES_PATH = 4096 };

/* Formats a path, and refuses one that is too long. */
bool files_path(char path[FILES_PATH], fault *problem, const char *format, ...) PRINTF_LIKE(3, 4);
/* Raises "cannot `action` `path`" with the cause in errno and a remedy. Returns false. */
bool files_fail(fault *problem, const char *action, const char *path);

bool files_exist(const char *path);
/* The folder and any missing above it. It may be there already. */
bool files_make_folders(const char *path, fault *problem);
/* A file, or a folder with all it holds. Links are not followed. It may be absent. */
bool files_remove(const char *path, fault *problem);
/* A file, or a folder with all it holds. Folders are made as needed. */
bool files_copy(const char *from, const char *to, fault *problem);
/* Calls `visit` on each name in a folder, in sorted order, until it returns false. An absent
 * folder is empty. */
typedef bool files_visitor(void *context, const char *name, fault *problem);
bool files_each(const char *folder, files_visitor *visit, void *context, fault *problem);

/* All of the bytes, at a place in an open file. On failure errno says why. */
bool files_read_at(int handle, void *bytes, size_t size, uint64_t offset);
bool files_write_at(int handle, const void *bytes, size_t size, uint64_t offset);
/* Hashes an open file from `offset` up to `end`. */
bool files_hash(int handle, uint64_t offset, uint64_t end, uint64_t *hash);
/* Renames a file or a folder, and waits until the disk has both it and its new name. */
bool files_rename(const char *from, const char *to, fault *problem);

/* A file on its way to `path`. Write to `stream` without checking: draft_commit finds failures. */
typedef struct {
    FILE *stream;
    char path[FILES_PATH];
    char temporary[FILES_PATH];
} draft;

bool draft_open(draft *file, const char *path, fault *problem);
/* Names the temporary file and leaves it to a library to make and close. */
bool draft_reserve(draft *file, const char *path, fault *problem);
/* Closes the stream early, for a writer with many drafts. */
bool draft_close(draft *file, fault *problem);
/* Puts it in place. On failure it is discarded. */
bool draft_commit(draft *file, fault *problem);
/* Safe on a zeroed, failed or committed draft. */
void draft_discard(draft *file);

/* Open, write and commit. */
bool files_write(const char *path, const void *bytes, size_t size, fault *problem);

#endif
