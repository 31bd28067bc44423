#include "federates/das/tail.h"

#include "common/input/folder.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

tail tail_start(const char *path, bool follow)
{
    return (tail){.path = path,
                  .name = path,
                  .follow = follow,
                  .is_folder = folder_exists(path),
                  .file = -1,
                  .paths = TABLE_OF(const char *)};
}

static void close_file(tail *input)
{
    if (input->file >= 0)
        (void)close(input->file);
    input->file = -1;
    input->offset = 0;
    input->kept_size = 0;
}

void tail_free(tail *input)
{
    close_file(input);
    table_free(&input->paths);
    arena_free(&input->memory);
}

static bool has_next_file(tail *input, fault *problem)
{
    if (input->next_path < input->paths.count)
        return true;
    const char *after = input->name == input->path ? "" : strrchr(input->name, '/') + 1;
    input->next_path = input->paths.count = 0;
    return folder_list(&input->memory, input->path, after, &input->paths, problem) &&
           input->paths.count > 0;
}

/* A file that is not there may be in the middle of being replaced. */
static bool open_file(tail *input, fault *problem)
{
    if (input->is_folder && !has_next_file(input, problem))
        return false;
    if (input->is_folder)
        input->name = *(const char *const *)table_row(&input->paths, input->next_path++);
    input->file = strcmp(input->path, "-") == 0
                      ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                      : open(input->name, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (input->file < 0 && (errno != ENOENT || !input->follow))
        fault_input(problem, "%s: cannot open it: %s", input->name, strerror(errno));
    return input->file >= 0;
}

static bool is_rewritten(const tail *input)
{
    char now[TAIL_KEPT];
    const ssize_t size =
        pread(input->file, now, input->kept_size, input->offset - (off_t)input->kept_size);
    return size >= 0 &&
           ((size_t)size < input->kept_size || memcmp(now, input->kept, input->kept_size) != 0);
}

static bool is_replaced(const tail *input)
{
    struct stat opened, named;
    return fstat(input->file, &opened) == 0 && stat(input->name, &named) == 0 &&
           (opened.st_ino != named.st_ino || opened.st_dev != named.st_dev);
}

static void keep_last(tail *input, const char *bytes, size_t size)
{
    const size_t added = size < TAIL_KEPT ? size : TAIL_KEPT;
    const size_t old = input->kept_size < TAIL_KEPT - added ? input->kept_size : TAIL_KEPT - added;
    memmove(input->kept, input->kept + input->kept_size - old, old);
    memcpy(input->kept + old, bytes + size - added, added);
    input->kept_size = old + added;
    input->offset += (off_t)size;
}

static tail_news at_end(tail *input, fault *problem)
{
    if (!input->follow)
        return TAIL_ENDED;
    if (!is_replaced(input) && !(input->is_folder && has_next_file(input, problem)))
        return fault_raised(problem) ? TAIL_FAILED : TAIL_WAITING;
    close_file(input);
    return TAIL_FILE_ENDED;
}

tail_news tail_read(tail *input, char *bytes, size_t *size, fault *problem)
{
    if (input->file < 0 && !open_file(input, problem))
        return fault_raised(problem) ? TAIL_FAILED : TAIL_WAITING;
    /* A named pipe reads as empty until it has a writer, but does not poll as ready. */
    if (poll(&(struct pollfd){.fd = input->file, .events = POLLIN}, 1, 0) <= 0)
        return TAIL_WAITING;
    if (input->follow && is_rewritten(input)) {
        close_file(input);
        return TAIL_FILE_ENDED;
    }
    const ssize_t count = read(input->file, bytes, *size);
    if (count < 0 && (errno == EAGAIN || errno == EINTR))
        return TAIL_WAITING;
    if (count < 0) {
        fault_input(problem, "%s: cannot read it: %s", input->name, strerror(errno));
        return TAIL_FAILED;
    }
    if (count == 0)
        return at_end(input, problem);
    *size = (size_t)count;
    keep_last(input, bytes, *size);
    return TAIL_BYTES;
}
