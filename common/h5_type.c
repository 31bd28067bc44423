#include "common/h5_type.h"

#include <stdlib.h>
#include <string.h>

/* HDF5 would print its own error stack, and at exit it crashes on a file that a full disk kept
 * it from closing. */
void h5_prepare(void)
{
    (void)H5dont_atexit();
    (void)H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
}

bool h5_release(hid_t id)
{
    return id >= 0 && H5Idec_ref(id) >= 0;
}

bool h5_holds(const field *member)
{
    return member->kind == FIELD_NESTED ? h5_holds_any(member->inner) : member->kind != FIELD_ROWS;
}

bool h5_holds_any(const record_type *type)
{
    for (uint32_t i = 0; i < type->field_count; i++)
        if (h5_holds(&type->fields[i]))
            return true;
    return false;
}

hid_t h5_text_type(size_t size)
{
    const hid_t text = H5Tcopy(H5T_C_S1);
    if (text >= 0 && H5Tset_size(text, size) >= 0 && H5Tset_cset(text, H5T_CSET_UTF8) >= 0)
        return text;
    h5_release(text);
    return H5I_INVALID_HID;
}

static hid_t element_type(const field *member)
{
    if (member->kind == FIELD_RANDOM || member->kind == FIELD_NESTED)
        return h5_row_type(member->kind == FIELD_RANDOM ? &record_random : member->inner);
    const hid_t numbers[] = {[FIELD_U8] = H5T_NATIVE_UINT8,   [FIELD_U16] = H5T_NATIVE_UINT16,
                             [FIELD_U32] = H5T_NATIVE_UINT32, [FIELD_U64] = H5T_NATIVE_UINT64,
                             [FIELD_I8] = H5T_NATIVE_INT8,    [FIELD_I16] = H5T_NATIVE_INT16,
                             [FIELD_I32] = H5T_NATIVE_INT32,  [FIELD_I64] = H5T_NATIVE_INT64,
                             [FIELD_F32] = H5T_NATIVE_FLOAT,  [FIELD_F64] = H5T_NATIVE_DOUBLE};
    return H5Tcopy(numbers[member->kind]);
}

static hid_t field_type(const field *member)
{
    if (member->kind == FIELD_CHAR)
        return h5_text_type(member->count);
    const hid_t element = element_type(member);
    if (element < 0 || member->count == 1)
        return element;
    const hid_t array = H5Tarray_create2(element, 1, &(hsize_t){member->count});
    h5_release(element);
    return array;
}

/* It has the struct's own layout, padding included, so rows are written without conversion. */
hid_t h5_row_type(const record_type *type)
{
    const hid_t row = H5Tcreate(H5T_COMPOUND, type->size);
    for (uint32_t i = 0; row >= 0 && i < type->field_count; i++) {
        const field *member = &type->fields[i];
        if (!h5_holds(member))
            continue;
        const hid_t kind = field_type(member);
        const bool added = kind >= 0 && H5Tinsert(row, member->name, member->offset, kind) >= 0;
        h5_release(kind);
        if (!added) {
            h5_release(row);
            return H5I_INVALID_HID;
        }
    }
    return row;
}

bool h5_describe(const record_type *type, table *bytes, fault *problem)
{
    h5_prepare();
    const hid_t row = h5_row_type(type);
    const uint32_t start = bytes->count;
    size_t size = 0;
    const bool described = row >= 0 && H5Tencode(row, NULL, &size) >= 0 &&
                           table_resize(bytes, start + size) &&
                           H5Tencode(row, table_row(bytes, start), &size) >= 0;
    h5_release(row);
    return described || fault_system(problem, "HDF5 cannot describe a row of results");
}

/* HDF5 converts in place, and takes the fields that the source lacks from the background. */
static bool convert(hid_t old, hid_t now, const void *from, size_t count, table *to)
{
    const size_t old_size = H5Tget_size(old);
    void *work = calloc(count + 1, old_size > to->row_size ? old_size : to->row_size);
    to->count = 0;
    bool converted = work && table_resize(to, count);
    if (converted && count > 0) {
        memcpy(work, from, count * old_size);
        converted = H5Tconvert(old, now, count, work, to->rows, H5P_DEFAULT) >= 0;
        memcpy(to->rows, work, count * to->row_size);
    }
    free(work);
    return converted;
}

bool h5_convert(const void *description, const void *from, size_t count, const record_type *type,
                table *to)
{
    h5_prepare();
    const hid_t old = H5Tdecode(description);
    const hid_t now = h5_row_type(type);
    const bool converted = old >= 0 && now >= 0 && convert(old, now, from, count, to);
    h5_release(old);
    h5_release(now);
    return converted;
}
