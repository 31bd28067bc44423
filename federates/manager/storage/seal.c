#include "federates/manager/storage/seal.h"

#include "common/text.h"
#include "federates/manager/summary.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { SEAL_BYTES = 512 };
#define SEAL_START "fedsim checkpoint\n"

static bool make_text(int handle, const seal *identity, uint64_t format, char text[SEAL_BYTES])
{
    struct stat status;
    uint64_t checksum = identity->run;
    if (fstat(handle, &status) != 0 ||
        !files_hash(handle, SEAL_BYTES, (uint64_t)status.st_size, &checksum))
        return false;
    memset(text, 0, SEAL_BYTES);
    (void)snprintf(text, SEAL_BYTES,
                   SEAL_START "format %" PRIu64 "\nrun %016" PRIx64 "\nnumber %u\npart %u\n"
                              "bytes %jd\nchecksum %016" PRIx64 "\n",
                   format, identity->run, identity->number, identity->part,
                   (intmax_t)status.st_size, checksum);
    return true;
}

bool seal_create(h5_file *file, const char *path, fault *problem)
{
    if (!h5_create(file, path, SEAL_BYTES, problem))
        return false;
    h5_label_count(file, "/", "format_version", FORMAT_VERSION);
    h5_label_text(file, "/", "program_version", FEDSIM_VERSION);
    return !fault_raised(problem);
}

bool seal_commit(h5_file *file, const seal *identity)
{
    if (h5_close(file)) {
        char text[SEAL_BYTES];
        const int handle = open(file->place.temporary, O_RDWR | O_CLOEXEC);
        const bool sealed = handle >= 0 && make_text(handle, identity, FORMAT_VERSION, text) &&
                            files_write_at(handle, text, sizeof text, 0);
        if ((handle >= 0 && close(handle) != 0) || !sealed)
            files_fail(file->problem, "write", file->place.path);
    }
    return h5_commit(file);
}

static uint64_t number_after(const char *text, const char *label, int base)
{
    const char *found = strstr(text, label);
    return found ? strtoull(found + strlen(label), NULL, base) : 0;
}

/* What is wrong with the file, or NULL. */
static const char *examine(int handle, seal *expected)
{
    char found[SEAL_BYTES + 1] = {0};
    char sound[SEAL_BYTES];
    if (!files_read_at(handle, found, SEAL_BYTES, 0))
        return "is damaged: it has been cut short";
    if (!text_after(found, SEAL_START))
        return "is damaged, or is not a fedsim checkpoint";
    const uint64_t format = number_after(found, "\nformat ", 10);
    if (format > FORMAT_VERSION)
        return "is in the format of a later version of fedsim";
    const seal claimed = {number_after(found, "\nrun ", 16),
                          (uint32_t)number_after(found, "\nnumber ", 10),
                          (uint32_t)number_after(found, "\npart ", 10)};
    if (!make_text(handle, &claimed, format, sound) || memcmp(found, sound, SEAL_BYTES) != 0)
        return "is damaged: its checksum does not match";
    if (expected->run && claimed.run != expected->run)
        return "belongs to another run";
    if (claimed.number != expected->number || claimed.part != expected->part)
        return "belongs to another checkpoint or rank";
    expected->run = claimed.run;
    return NULL;
}

bool seal_check(const char *path, seal *expected, fault *problem)
{
    const int handle = open(path, O_RDONLY | O_CLOEXEC);
    if (handle < 0 && errno != ENOENT)
        return files_fail(problem, "read", path);
    const char *wrong = handle < 0 ? "is missing" : examine(handle, expected);
    if (handle >= 0)
        (void)close(handle);
    return !wrong || fault_input(problem,
                                 "%s %s; put back a good copy, or remove the folder "
                                 "checkpoints/%06u to resume from the checkpoint before it",
                                 path, wrong, expected->number);
}
