#include "common/calendar.h"
#include "common/h5_type.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

_Static_assert(sizeof(hid_t) == sizeof(int64_t), "HDF5 1.10 or later is needed");

enum { ROWS_PER_CONVERSION = 4096 };

/* Clears errno, so that a failure is put down to the system only if the system did fail. */
static bool is_usable(const h5_file *file)
{
    errno = 0;
    return file->id > 0 && !fault_raised(file->problem);
}

static bool check(h5_file *file, bool succeeded, const char *path)
{
    if (succeeded)
        return true;
    if (file->is_new && errno)
        return files_fail(file->problem, "write", file->place.path);
    if (file->is_new)
        return fault_system(file->problem, "%s: HDF5 cannot write %s", file->place.path, path);
    return fault_input(file->problem,
                       "%s: cannot read %s; the file is damaged, or a field has changed its type",
                       file->place.path, path);
}

/* Nothing writes to a file that others can see, and locks fail on some clusters' file systems. */
static hid_t access_settings(void)
{
    h5_prepare();
    const hid_t settings = H5Pcreate(H5P_FILE_ACCESS);
    bool made =
        settings >= 0 && H5Pset_libver_bounds(settings, H5F_LIBVER_V18, H5F_LIBVER_V18) >= 0;
#if H5_VERSION_GE(1, 12, 1) || (H5_VERS_MINOR == 10 && H5_VERS_RELEASE >= 7)
    made = made && H5Pset_file_locking(settings, false, true) >= 0;
#endif
    if (made)
        return settings;
    h5_release(settings);
    return H5I_INVALID_HID;
}

bool h5_create(h5_file *file, const char *path, size_t preamble, fault *problem)
{
    *file = (h5_file){.is_new = true, .problem = problem};
    if (fault_raised(problem) || !draft_reserve(&file->place, path, problem))
        return false;
    const hid_t access = access_settings();
    const hid_t creation = H5Pcreate(H5P_FILE_CREATE);
    errno = 0;
    if (H5Pset_userblock(creation, preamble) >= 0 && H5Pset_obj_track_times(creation, false) >= 0)
        file->id = H5Fcreate(file->place.temporary, H5F_ACC_TRUNC, creation, access);
    const bool created = check(file, file->id > 0, "its header");
    h5_release(creation);
    h5_release(access);
    return created;
}

bool h5_open(h5_file *file, const char *path, fault *problem)
{
    *file = (h5_file){.problem = problem};
    if (fault_raised(problem) || !files_path(file->place.path, problem, "%s", path))
        return false;
    const hid_t access = access_settings();
    file->id = H5Fopen(path, H5F_ACC_RDONLY, access);
    h5_release(access);
    return file->id > 0 || fault_input(problem, "%s: cannot open it as an HDF5 file", path);
}

bool h5_close(h5_file *file)
{
    errno = 0;
    if (file->id > 0)
        check(file, H5Fclose(file->id) >= 0, "its index");
    file->id = 0;
    return file->problem && !fault_raised(file->problem);
}

bool h5_commit(h5_file *file)
{
    const bool committed = h5_close(file) && draft_commit(&file->place, file->problem);
    draft_discard(&file->place);
    return committed;
}

bool h5_has(h5_file *file, const char *path)
{
    /* A missing group on the way is an error to HDF5, and just as absent to us. */
    return is_usable(file) && H5Lexists(file->id, path, H5P_DEFAULT) > 0;
}

void h5_make_group(h5_file *file, const char *path)
{
    if (is_usable(file))
        check(file, h5_release(H5Gcreate2(file->id, path, H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT)),
              path);
}

/* For any conversion HDF5 clears a buffer, by default of a megabyte however small the dataset. */
static bool transfer(hid_t dataset, hid_t type, hsize_t count, const void *from, void *to)
{
    const hid_t stored = H5Dget_type(dataset);
    const hid_t settings = H5Pcreate(H5P_DATASET_XFER);
    const size_t rows = count < ROWS_PER_CONVERSION ? count : ROWS_PER_CONVERSION;
    const size_t room = (rows + 2) * (H5Tget_size(type) + H5Tget_size(stored));
    const bool done = H5Pset_buffer(settings, room, NULL, NULL) >= 0 &&
                      (from ? H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, settings, from)
                            : H5Dread(dataset, type, H5S_ALL, H5S_ALL, settings, to)) >= 0;
    h5_release(settings);
    h5_release(stored);
    return done;
}

/* `count` values, or with NULL a single one. */
static hid_t make_space(const hsize_t *count)
{
    return count ? H5Screate_simple(1, count, NULL) : H5Screate(H5S_SCALAR);
}

static void label(h5_file *file, const char *path, const char *name, hid_t type,
                  const hsize_t *count, const void *values)
{
    if (!is_usable(file))
        return;
    const hid_t space = make_space(count);
    const hid_t attribute =
        H5Acreate_by_name(file->id, path, name, type, space, H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT);
    check(file, attribute >= 0 && H5Awrite(attribute, type, values) >= 0, name);
    check(file, h5_release(attribute), name);
    h5_release(space);
}

static void label_texts(h5_file *file, const char *path, const char *name, const hsize_t *count,
                        const char *const *texts)
{
    const hid_t type = h5_text_type(H5T_VARIABLE);
    label(file, path, name, type, count, texts);
    h5_release(type);
}

void h5_label_text(h5_file *file, const char *path, const char *name, const char *text)
{
    label_texts(file, path, name, NULL, &text);
}

void h5_label_number(h5_file *file, const char *path, const char *name, double value)
{
    label(file, path, name, H5T_NATIVE_DOUBLE, NULL, &value);
}

void h5_label_count(h5_file *file, const char *path, const char *name, uint64_t value)
{
    label(file, path, name, H5T_NATIVE_UINT64, NULL, &value);
}

static void label_units(h5_file *file, const char *path, const record_type *type)
{
    char date[CALENDAR_TEXT];
    char since[2 * CALENDAR_TEXT];
    (void)snprintf(since, sizeof since, "minutes since %s",
                   calendar_format_date(file->start_date, date));
    const char **units = calloc(type->field_count, sizeof *units);
    if (!units) {
        fault_memory(file->problem);
        return;
    }
    hsize_t count = 0;
    for (uint32_t i = 0; i < type->field_count; i++) {
        const field *member = &type->fields[i];
        if (h5_holds(member))
            units[count++] = field_is_time(member) ? since : member->unit ? member->unit : "";
    }
    label_texts(file, path, "units", &count, units);
    free(units);
}

/* Its bytes are in one piece and have their place from the start, which h5_reserve relies on. */
static hid_t make_dataset(h5_file *file, const char *path, hid_t type, const hsize_t *count)
{
    const hid_t space = make_space(count);
    const hid_t link = H5Pcreate(H5P_LINK_CREATE);
    const hid_t creation = H5Pcreate(H5P_DATASET_CREATE);
    const bool ready = H5Pset_create_intermediate_group(link, 1) >= 0 &&
                       H5Pset_char_encoding(link, H5T_CSET_UTF8) >= 0 &&
                       H5Pset_obj_track_times(creation, false) >= 0 &&
                       H5Pset_alloc_time(creation, H5D_ALLOC_TIME_EARLY) >= 0;
    const hid_t dataset =
        ready ? H5Dcreate2(file->id, path, type, space, link, creation, H5P_DEFAULT) : -1;
    check(file, dataset >= 0, path);
    h5_release(creation);
    h5_release(link);
    h5_release(space);
    return dataset;
}

/* Returns where the values go. With NULL `values` they are left to the caller. */
static uint64_t put(h5_file *file, const char *path, hid_t type, const hsize_t *count,
                    const void *values)
{
    const hid_t dataset = make_dataset(file, path, type, count);
    haddr_t offset = 0;
    if (dataset >= 0 && (!count || *count > 0)) {
        offset = H5Dget_offset(dataset);
        check(file, offset != HADDR_UNDEF, path);
        if (values)
            check(file, transfer(dataset, type, count ? *count : 1, values, NULL), path);
    }
    check(file, h5_release(dataset), path);
    h5_release(type);
    return offset;
}

static uint64_t put_rows(h5_file *file, const char *path, const record_type *type, hsize_t count,
                         const void *rows)
{
    if (!is_usable(file) || !h5_holds_any(type))
        return 0;
    const uint64_t offset = put(file, path, h5_row_type(type), &count, rows);
    label_units(file, path, type);
    return offset;
}

void h5_write(h5_file *file, const char *path, const record_type *type, const void *rows,
              size_t count)
{
    (void)put_rows(file, path, type, count, rows);
}

uint64_t h5_reserve(h5_file *file, const char *path, const record_type *type, uint64_t count)
{
    return put_rows(file, path, type, count, NULL);
}

void h5_write_text(h5_file *file, const char *path, const char *text)
{
    if (is_usable(file))
        (void)put(file, path, h5_text_type(H5T_VARIABLE), NULL, &text);
}

static bool read_rows(h5_file *file, hid_t dataset, const record_type *type, table *rows)
{
    const hid_t space = H5Dget_space(dataset);
    const hid_t row = h5_row_type(type);
    const hssize_t count = H5Sget_simple_extent_npoints(space);
    const bool read = count >= 0 &&
                      (table_resize(rows, (size_t)count) || fault_memory(file->problem)) &&
                      (count == 0 || transfer(dataset, row, (hsize_t)count, NULL, rows->rows));
    h5_release(row);
    h5_release(space);
    return read;
}

bool h5_read(h5_file *file, const char *path, const record_type *type, table *rows)
{
    rows->count = 0;
    if (h5_has(file, path) && h5_holds_any(type)) {
        const hid_t dataset = H5Dopen2(file->id, path, H5P_DEFAULT);
        if (!check(file, dataset >= 0 && read_rows(file, dataset, type, rows), path))
            rows->count = 0;
        h5_release(dataset);
    }
    return !fault_raised(file->problem);
}

const char *h5_read_text(h5_file *file, const char *path, arena *memory)
{
    if (!is_usable(file))
        return "";
    const hid_t dataset = H5Dopen2(file->id, path, H5P_DEFAULT);
    const hid_t space = H5Dget_space(dataset);
    const hid_t type = h5_text_type(H5T_VARIABLE);
    char *held = NULL;
    const bool read =
        H5Sget_simple_extent_npoints(space) == 1 && transfer(dataset, type, 1, NULL, &held);
    const char *text = check(file, read, path) ? arena_text(memory, held ? held : "") : "";
    if (!text)
        fault_memory(file->problem);
    (void)H5free_memory(held);
    h5_release(type);
    h5_release(space);
    h5_release(dataset);
    return text ? text : "";
}
