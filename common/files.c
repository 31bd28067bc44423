#include "common/files.h"

#include "common/hash.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { OPEN_FOLDERS = 16 };
enum { HASHED_PIECE = 1 << 16 }; /* stored checksums depend on it */

bool files_path(char path[FILES_PATH], fault *problem, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    const int length = vsnprintf(path, FILES_PATH, format, values);
    va_end(values);
    if (length < 0 || length >= FILES_PATH)
        return fault_input(problem, "%.60s...: the path is too long; use a shorter one", path);
    return true;
}

static const char *remedy_for(int error)
{
    switch (error) {
    case ENOSPC:
    case EDQUOT:
    case EFBIG:
        return "; free some space, or use a folder on another disk";
    case EACCES:
    case EPERM:
    case EROFS:
    case ENOTDIR:
        return "; use a folder that you can write to";
    default:
        return "";
    }
}

bool files_fail(fault *problem, const char *action, const char *path)
{
    const int error = errno ? errno : EIO;
    return fault_system(problem, "cannot %s %s: %s%s", action, path, strerror(error),
                        remedy_for(error));
}

bool files_exist(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0;
}

static bool make_folder(const char *path, fault *problem)
{
    if (mkdir(path, 0777) == 0)
        return true;
    const int error = errno;
    struct stat status;
    if (stat(path, &status) == 0 && S_ISDIR(status.st_mode))
        return true;
    errno = error == EEXIST ? ENOTDIR : error;
    return files_fail(problem, "make the folder", path);
}

bool files_make_folders(const char *path, fault *problem)
{
    char above[FILES_PATH];
    if (!files_path(above, problem, "%s", path))
        return false;
    for (char *at = above + strspn(above, "/"); (at = strchr(at, '/')) != NULL; at++) {
        *at = '\0';
        if (!make_folder(above, problem))
            return false;
        *at = '/';
    }
    return make_folder(path, problem);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    return remove(path) == 0 || errno == ENOENT ? 0 : -1;
}

bool files_remove(const char *path, fault *problem)
{
    if (nftw(path, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS) == 0 || errno == ENOENT)
        return true;
    return files_fail(problem, "remove", path);
}

static int compare_names(const struct dirent **left, const struct dirent **right)
{
    return strcmp((*left)->d_name, (*right)->d_name);
}

bool files_each(const char *folder, files_visitor *visit, void *context, fault *problem)
{
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, NULL, compare_names);
    if (count < 0)
        return errno == ENOENT || files_fail(problem, "list", folder);
    bool going = true;
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        if (going && strcmp(name, ".") != 0 && strcmp(name, "..") != 0)
            going = visit(context, name, problem);
        free(entries[i]);
    }
    free(entries);
    return going;
}

bool files_read_at(int handle, void *bytes, size_t size, uint64_t offset)
{
    for (size_t done = 0; done < size;) {
        errno = 0;
        const ssize_t got =
            pread(handle, (char *)bytes + done, size - done, (off_t)(offset + done));
        if (got <= 0 && errno != EINTR)
            return false;
        done += got > 0 ? (size_t)got : 0;
    }
    return true;
}

bool files_write_at(int handle, const void *bytes, size_t size, uint64_t offset)
{
    for (size_t done = 0; done < size;) {
        errno = 0;
        const ssize_t put =
            pwrite(handle, (const char *)bytes + done, size - done, (off_t)(offset + done));
        if (put <= 0 && errno != EINTR)
            return false;
        done += put > 0 ? (size_t)put : 0;
    }
    return true;
}

bool files_hash(int handle, uint64_t offset, uint64_t end, uint64_t *hash)
{
    unsigned char piece[HASHED_PIECE];
    for (; offset < end; offset += sizeof piece) {
        const size_t size = end - offset < sizeof piece ? end - offset : sizeof piece;
        if (!files_read_at(handle, piece, size, offset))
            return false;
        *hash = hash_bytes(*hash, piece, size);
    }
    return true;
}

static int folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash - path) + 1 : 0;
}

/* The temporary name is fixed, so what a killed run leaves behind is reused and never piles up. */
bool draft_reserve(draft *file, const char *path, fault *problem)
{
    const int folder = folder_length(path);
    file->stream = NULL;
    if (files_path(file->path, problem, "%s", path) &&
        files_path(file->temporary, problem, "%.*s.%s.part", folder, path, path + folder))
        return true;
    file->temporary[0] = '\0';
    return false;
}

bool draft_open(draft *file, const char *path, fault *problem)
{
    if (!draft_reserve(file, path, problem))
        return false;
    file->stream = fopen(file->temporary, "we");
    return file->stream || files_fail(problem, "write", path);
}

bool draft_close(draft *file, fault *problem)
{
    if (!file->stream)
        return true;
    const bool written = fflush(file->stream) == 0 && !ferror(file->stream);
    if (!written)
        files_fail(problem, "write", file->path);
    const bool closed = fclose(file->stream) == 0;
    file->stream = NULL;
    return written && (closed || files_fail(problem, "write", file->path));
}

static bool sync_path(const char *path)
{
    const int handle = open(path, O_RDONLY | O_CLOEXEC);
    if (handle < 0)
        return false;
    const bool synced = fsync(handle) == 0 || errno == EINVAL;
    return close(handle) == 0 && synced;
}

bool files_rename(const char *from, const char *to, fault *problem)
{
    if (!sync_path(from) || rename(from, to) != 0)
        return files_fail(problem, "write", to);
    /* The new name lasts only once its folder is on the disk. Not every file system can say. */
    char folder[FILES_PATH];
    (void)snprintf(folder, sizeof folder, "%.*s.", folder_length(to), to);
    (void)sync_path(folder);
    return true;
}

bool draft_commit(draft *file, fault *problem)
{
    const bool committed =
        draft_close(file, problem) && files_rename(file->temporary, file->path, problem);
    if (committed)
        file->temporary[0] = '\0';
    draft_discard(file);
    return committed;
}

void draft_discard(draft *file)
{
    if (file->stream)
        (void)fclose(file->stream);
    if (file->temporary[0])
        (void)unlink(file->temporary);
    file->stream = NULL;
    file->temporary[0] = '\0';
}

bool files_write(const char *path, const void *bytes, size_t size, fault *problem)
{
    draft file;
    if (!draft_open(&file, path, problem))
        return false;
    if (size > 0)
        (void)fwrite(bytes, 1, size, file.stream);
    return draft_commit(&file, problem);
}

static bool copy_entry(void *context, const char *name, fault *problem)
{
    const char *const *folders = context;
    char from[FILES_PATH];
    char to[FILES_PATH];
    return files_path(from, problem, "%s/%s", folders[0], name) &&
           files_path(to, problem, "%s/%s", folders[1], name) && files_copy(from, to, problem);
}

bool files_copy(const char *from, const char *to, fault *problem)
{
    struct stat status;
    if (lstat(from, &status) == 0 && S_ISDIR(status.st_mode))
        return files_make_folders(to, problem) &&
               files_each(from, copy_entry, (const char *[]){from, to}, problem);
    FILE *source = fopen(from, "re");
    if (!source)
        return files_fail(problem, "read", from);
    draft copy;
    char piece[BUFSIZ];
    bool copied = draft_open(&copy, to, problem);
    for (size_t size = 0; copied && (size = fread(piece, 1, sizeof piece, source)) > 0;)
        (void)fwrite(piece, 1, size, copy.stream);
    copied = copied &&
             (ferror(source) ? files_fail(problem, "read", from) : draft_commit(&copy, problem));
    draft_discard(&copy);
    (void)fclose(source);
    return copied;
}
