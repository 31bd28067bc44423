/* The folder that a command writes to. Earlier results are never overwritten unasked, and two
 * commands never share a folder at one time. */
#ifndef FEDSIM_OUT_FOLDER_H
#define FEDSIM_OUT_FOLDER_H

#include "common/files.h"
#include "federates/manager/command.h"

/* Start one zeroed. */
typedef struct {
    char path[FILES_PATH];
    bool is_numbered, is_locked;
    int lock;
} out_folder;

/* Collective, like the next two. Makes --out, which may hold results only with --overwrite, or
 * else the first free one of out/NAME, out/NAME-2 and so on, where NAME is that of the file
 * `input` without its ending. Call it once the input is known to be good. */
bool out_folder_create(out_folder *out, const invocation *call, const char *input, fault *problem);
/* For a command that carries on where it was interrupted: --out or out/NAME, with its contents
 * kept. --overwrite removes the usual results; the command removes any files of its own. */
bool out_folder_continue(out_folder *out, const invocation *call, const char *input,
                         fault *problem);
/* A folder that is there already, as it is. */
bool out_folder_reopen(out_folder *out, const invocation *call, const char *path, fault *problem);
/* A numbered folder that is still empty is removed. */
void out_folder_close(out_folder *out);

/* Whether a command has left results, or a run to resume, in the folder. */
bool out_folder_has_results(const char *path);

#endif
