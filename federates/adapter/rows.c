#include "federates/adapter/rows.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const record_type *inner_record(const field *member)
{
    return member->kind == FIELD_RANDOM ? &record_random : member->inner;
}

static size_t element_offset(const field *member, uint32_t element)
{
    return member->offset + element * field_element_size(member);
}

static bool is_real(const field *member)
{
    return member->kind == FIELD_F32 || member->kind == FIELD_F64;
}

/* ---- To JSON ---- */

static json_t *row_to_json(const record_type *type, const char *row);

static json_t *element_to_json(const field *member, const char *row, uint32_t element)
{
    const char *place = row + element_offset(member, element);
    if (inner_record(member))
        return row_to_json(inner_record(member), place);
    if (member->kind == FIELD_U64 || member->kind == FIELD_I64) {
        int64_t whole = 0;
        memcpy(&whole, place, sizeof whole);
        return whole < 0 && member->kind == FIELD_U64 ? json_sprintf("%" PRIu64, (uint64_t)whole)
                                                      : json_integer(whole);
    }
    const double value = field_get(member, row, element);
    if (!is_real(member))
        return json_integer((json_int_t)value);
    return isfinite(value) ? json_real(value) : json_null();
}

static json_t *field_to_json(const field *member, const char *row)
{
    if (member->kind == FIELD_CHAR) {
        /* Text that was cut to fit may end in part of a character. */
        json_t *text = NULL;
        for (size_t length = strnlen(row + member->offset, member->count) + 1; !text && length--;)
            text = json_stringn(row + member->offset, length);
        return text;
    }
    if (member->count == 1)
        return element_to_json(member, row, 0);
    json_t *list = json_array();
    for (uint32_t element = 0; element < member->count; element++)
        if (json_array_append_new(list, element_to_json(member, row, element)) != 0) {
            json_decref(list);
            return NULL;
        }
    return list;
}

static json_t *row_to_json(const record_type *type, const char *row)
{
    json_t *object = json_object();
    for (const field *member = type->fields; member < type->fields + type->field_count; member++)
        if (json_object_set_new(object, member->name, field_to_json(member, row)) != 0) {
            json_decref(object);
            return NULL;
        }
    return object;
}

json_t *rows_to_json(const record_type *type, const void *rows, uint32_t count)
{
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++)
        if (json_array_append_new(list, row_to_json(type, (const char *)rows + i * type->size))) {
            json_decref(list);
            return NULL;
        }
    return list;
}

/* ---- From JSON ---- */

static bool row_from_json(const record_type *type, json_t *object, char *row, fault *problem);

/* Numbers of 64 bits don't all fit a double, so they don't go through one. */
static bool read_wide(const field *member, const json_t *value, char *place)
{
    const char *digits = json_string_value(value);
    int64_t whole = json_integer_value(value);
    if (digits) {
        char *rest = NULL;
        errno = 0;
        whole = (int64_t)strtoull(digits, &rest, 10);
        if (member->kind != FIELD_U64 || digits[0] < '0' || digits[0] > '9' || *rest || errno)
            return false;
    } else if (whole < 0 && member->kind == FIELD_U64) {
        return false;
    }
    memcpy(place, &whole, sizeof whole);
    return true;
}

static bool read_number(const field *member, const json_t *value, char *row, uint32_t element)
{
    const bool is_wide = member->kind == FIELD_U64 || member->kind == FIELD_I64;
    if (is_wide && (json_is_integer(value) || json_is_string(value)))
        return read_wide(member, value, row + element_offset(member, element));
    if (!json_is_number(value) && !json_is_boolean(value) &&
        !(json_is_null(value) && is_real(member)))
        return false;
    const double number = json_is_null(value)      ? NAN
                          : json_is_boolean(value) ? json_is_true(value)
                                                   : json_number_value(value);
    field_set(member, row, element, number);
    return is_real(member) || field_get(member, row, element) == number;
}

static bool element_from_json(const field *member, json_t *value, char *row, uint32_t element,
                              fault *problem)
{
    if (inner_record(member))
        return row_from_json(inner_record(member), value, row + element_offset(member, element),
                             problem);
    return read_number(member, value, row, element) ||
           fault_system(problem, "\"%s\" must be a %snumber that fits %s", member->name,
                        is_real(member) ? "" : "whole ", field_kind_name(member->kind));
}

static bool field_from_json(const field *member, json_t *value, char *row, fault *problem)
{
    if (member->kind == FIELD_CHAR) {
        if (!json_is_string(value) || json_string_length(value) >= member->count)
            return fault_system(problem, "\"%s\" must be text of at most %u bytes", member->name,
                                member->count - 1);
        memcpy(row + member->offset, json_string_value(value), json_string_length(value));
        return true;
    }
    if (member->count == 1)
        return element_from_json(member, value, row, 0, problem);
    if (json_array_size(value) != member->count)
        return fault_system(problem, "\"%s\" must be a list of %u", member->name, member->count);
    for (uint32_t element = 0; element < member->count; element++)
        if (!element_from_json(member, json_array_get(value, element), row, element, problem))
            return false;
    return true;
}

static bool refuse_field(const record_type *type, const char *name, fault *problem)
{
    char known[FAULT_TEXT / 4] = "";
    for (size_t i = 0, used = 0; i < type->field_count && used < sizeof known; i++)
        used += (size_t)snprintf(known + used, sizeof known - used, " %s", type->fields[i].name);
    return fault_system(problem, "there is no field \"%.40s\"; the fields are:%s", name, known);
}

static bool row_from_json(const record_type *type, json_t *object, char *row, fault *problem)
{
    if (!json_is_object(object))
        return fault_system(problem, "each row must be an object");
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach(object, name, value)
    {
        const field *member = record_find(type, name);
        if (!member)
            return refuse_field(type, name, problem);
        if (!field_from_json(member, value, row, problem))
            return false;
    }
    return true;
}

bool rows_from_json(const record_type *type, json_t *list, table *bytes, fault *problem)
{
    bytes->count = 0;
    if (list && !json_is_array(list))
        return fault_system(problem, "\"rows\" must be a list");
    if (type->size == 0)
        return json_array_size(list) == 0 || fault_system(problem, "it has no rows");
    if (json_array_size(list) == 0)
        return fault_system(problem, "\"rows\" needs at least one row");
    if (!table_resize(bytes, json_array_size(list) * type->size))
        return fault_memory(problem);
    for (size_t i = 0; i < json_array_size(list); i++)
        if (!row_from_json(type, json_array_get(list, i), (char *)bytes->rows + i * type->size,
                           problem))
            return false;
    return true;
}
