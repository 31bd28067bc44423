#include "federates/manager/calibrate/ledger.h"

#include "common/hash.h"
#include "common/stopwatch.h"

#include <unistd.h>

static const double seconds_between_syncs = 10;

bool ledger_open(ledger *book, const char *path, uint64_t key, fault *problem)
{
    *book = (ledger){.key = key, .is_recalling = true, .synced = stopwatch_now()};
    if (!files_path(book->path, problem, "%s", path))
        return false;
    book->file = fopen(path, "a+be");
    if (!book->file)
        return files_fail(problem, "open", path);
    book->had_records = fgetc(book->file) != EOF;
    return fseeko(book->file, 0, SEEK_SET) == 0 || files_fail(problem, "read", path);
}

void ledger_close(ledger *book)
{
    if (book->file)
        (void)fclose(book->file);
    book->file = NULL;
}

static uint64_t checksum(const ledger *book, const void *task, size_t task_size, const void *result,
                         size_t size)
{
    return hash_bytes(hash_bytes(book->key, task, task_size), result, size);
}

bool ledger_recall(ledger *book, const void *task, size_t task_size, void *result, size_t size)
{
    uint64_t stored = 0;
    book->is_recalling = book->is_recalling && fread(result, size, 1, book->file) == 1 &&
                         fread(&stored, sizeof stored, 1, book->file) == 1 &&
                         stored == checksum(book, task, task_size, result, size);
    book->sound_bytes += book->is_recalling ? size + sizeof stored : 0;
    return book->is_recalling;
}

static bool drop_unsound_tail(ledger *book)
{
    book->is_writing = true;
    return ftruncate(fileno(book->file), (off_t)book->sound_bytes) == 0 &&
           fseeko(book->file, 0, SEEK_END) == 0;
}

/* Flushing is enough to outlive the process; the rarer sync is for the machine going down. */
bool ledger_add(ledger *book, const void *task, size_t task_size, const void *result, size_t size,
                fault *problem)
{
    if (!book->file)
        return true;
    const uint64_t sum = checksum(book, task, task_size, result, size);
    if ((!book->is_writing && !drop_unsound_tail(book)) ||
        fwrite(result, size, 1, book->file) != 1 || fwrite(&sum, sizeof sum, 1, book->file) != 1 ||
        fflush(book->file) != 0)
        return files_fail(problem, "write", book->path);
    if (stopwatch_now() < book->synced + seconds_between_syncs)
        return true;
    book->synced = stopwatch_now();
    return fdatasync(fileno(book->file)) == 0 || files_fail(problem, "write", book->path);
}
