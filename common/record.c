#include "common/record.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_PATH = 256 };

static const field byte_fields[] = {{"byte", "", FIELD_U8, 0, 1, NULL}};
const record_type record_bytes = RECORD(uint8_t, byte_fields);

static const field random_fields[] = {FIELD(random_stream, key, ""),
                                      FIELD(random_stream, drawn, ""),
                                      FIELD(random_stream, spare, "")};
const record_type record_random = RECORD(random_stream, random_fields);

static const struct {
    const char *name;
    size_t size;
} kinds[] = {[FIELD_U8] = {"u8", 1},         [FIELD_U16] = {"u16", 2},
             [FIELD_U32] = {"u32", 4},       [FIELD_U64] = {"u64", 8},
             [FIELD_I8] = {"i8", 1},         [FIELD_I16] = {"i16", 2},
             [FIELD_I32] = {"i32", 4},       [FIELD_I64] = {"i64", 8},
             [FIELD_F32] = {"f32", 4},       [FIELD_F64] = {"f64", 8},
             [FIELD_CHAR] = {"text", 1},     [FIELD_RANDOM] = {"random", sizeof(random_stream)},
             [FIELD_NESTED] = {"record", 0}, [FIELD_ROWS] = {"table", sizeof(table)}};

size_t field_element_size(const field *member)
{
    const bool nested = member->inner && member->kind == FIELD_NESTED;
    return nested ? member->inner->size : kinds[member->kind].size;
}

const char *field_kind_name(field_kind kind)
{
    return kinds[kind].name;
}

const field *record_find(const record_type *type, const char *name)
{
    for (uint32_t i = 0; i < type->field_count; i++)
        if (strcmp(type->fields[i].name, name) == 0)
            return &type->fields[i];
    return NULL;
}

bool field_is_time(const field *member)
{
    return member->unit && strcmp(member->unit, "time") == 0;
}

const field *record_time_field(const record_type *type)
{
    for (uint32_t i = 0; i < type->field_count; i++)
        if (field_is_time(&type->fields[i]))
            return &type->fields[i];
    return NULL;
}

static size_t field_size(const field *member)
{
    return member->count * field_element_size(member);
}

typedef union {
    uint8_t u8;
    uint16_t u16;
    uint32_t u32;
    uint64_t u64;
    int8_t i8;
    int16_t i16;
    int32_t i32;
    int64_t i64;
    float f32;
    double f64;
} number;

double field_get(const field *member, const void *row, uint32_t element)
{
    if (member->kind > FIELD_F64)
        return NAN;
    number value = {.u64 = 0};
    const size_t size = field_element_size(member);
    memcpy(&value, (const unsigned char *)row + member->offset + element * size, size);
    const double readings[] = {value.u8,  value.u16, value.u32, (double)value.u64,
                               value.i8,  value.i16, value.i32, (double)value.i64,
                               value.f32, value.f64};
    return readings[member->kind];
}

void field_set(const field *member, void *row, uint32_t element, double value)
{
    if (member->kind > FIELD_F64)
        return;
    const size_t size = field_element_size(member);
    const double range = ldexp(1, 8 * (int)size);
    const double whole = isnan(value) ? 0 : round(value);
    number stored = {.f64 = value};
    /* Narrow integers are the low bytes of wide ones on the little-endian hosts we support. */
    if (member->kind == FIELD_F32)
        stored.f32 = (float)value;
    else if (member->kind <= FIELD_U64)
        stored.u64 = (uint64_t)fmin(fmax(whole, 0), nextafter(range, 0));
    else if (member->kind <= FIELD_I64)
        stored.i64 = (int64_t)fmin(fmax(whole, -range / 2), nextafter(range / 2, 0));
    memcpy((unsigned char *)row + member->offset + element * size, &stored, size);
}

static size_t record_alignment(const record_type *type);

static size_t field_alignment(const field *member)
{
    if (member->inner && member->kind == FIELD_NESTED)
        return record_alignment(member->inner);
    return member->kind > FIELD_CHAR ? sizeof(uint64_t) : field_element_size(member);
}

static size_t record_alignment(const record_type *type)
{
    size_t widest = 1;
    for (uint32_t i = 0; i < type->field_count; i++)
        if (field_alignment(&type->fields[i]) > widest)
            widest = field_alignment(&type->fields[i]);
    return widest;
}

static const field *first_at_or_after(const record_type *type, size_t offset)
{
    const field *first = NULL;
    for (uint32_t i = 0; i < type->field_count; i++)
        if (type->fields[i].offset >= offset && (!first || type->fields[i].offset < first->offset))
            first = &type->fields[i];
    return first;
}

/* A gap too wide to be padding is a member that checkpoints would silently lose. */
static bool check_coverage(const record_type *type, const char *what, fault *problem)
{
    size_t covered = 0;
    const char *previous = "its start";
    for (uint32_t i = 0; i <= type->field_count; i++) {
        const field *next = first_at_or_after(type, covered);
        if ((!next && i < type->field_count) || covered > type->size)
            return fault_system(problem, "%s: its fields overlap; list each member once", what);
        const size_t gap = (next ? next->offset : type->size) - covered;
        if (gap >= (next ? field_alignment(next) : record_alignment(type)))
            return fault_system(problem, "%s: the member after %s is not in its field list; add it",
                                what, previous);
        if (next) {
            covered = next->offset + field_size(next);
            previous = next->name;
        }
    }
    return true;
}

bool record_check(const record_type *type, const char *what, bool tables_allowed, fault *problem)
{
    for (uint32_t i = 0; i < type->field_count; i++) {
        const field *member = &type->fields[i];
        if (record_find(type, member->name) != member)
            return fault_system(problem, "%s: field %s is listed twice", what, member->name);
        if (member->kind == FIELD_ROWS && !tables_allowed)
            return fault_system(problem, "%s: field %s is a table, which only a state may hold",
                                what, member->name);
        char path[LONGEST_PATH];
        (void)snprintf(path, sizeof path, "%s.%s", what, member->name);
        const bool inner_tables = tables_allowed && member->kind == FIELD_NESTED;
        if (member->inner && !record_check(member->inner, path, inner_tables, problem))
            return false;
    }
    return check_coverage(type, what, problem);
}

bool record_equal(const record_type *a, const record_type *b)
{
    if (a->size != b->size || a->field_count != b->field_count)
        return false;
    for (uint32_t i = 0; i < a->field_count; i++) {
        const field *x = &a->fields[i];
        const field *y = &b->fields[i];
        if (strcmp(x->name, y->name) != 0 || x->kind != y->kind || x->offset != y->offset ||
            x->count != y->count || (x->inner && !record_equal(x->inner, y->inner)))
            return false;
    }
    return true;
}

bool record_is_dense(const record_type *type)
{
    size_t covered = 0;
    for (uint32_t i = 0; i < type->field_count; i++) {
        const field *member = &type->fields[i];
        if (member->kind == FIELD_CHAR || member->kind == FIELD_ROWS ||
            (member->kind == FIELD_NESTED && !record_is_dense(member->inner)))
            return false;
        covered += field_size(member);
    }
    return covered == type->size;
}

void record_copy_clean(const record_type *type, void *to, const void *from)
{
    memset(to, 0, type->size);
    for (uint32_t i = 0; i < type->field_count; i++) {
        const field *member = &type->fields[i];
        char *target = (char *)to + member->offset;
        const char *source = (const char *)from + member->offset;
        if (member->kind == FIELD_CHAR)
            memcpy(target, source, strnlen(source, member->count - 1));
        else if (member->kind == FIELD_NESTED)
            for (size_t at = 0; at < field_size(member); at += member->inner->size)
                record_copy_clean(member->inner, target + at, source + at);
        else if (member->kind != FIELD_ROWS)
            memcpy(target, source, field_size(member));
    }
}

typedef struct {
    char *text;
    size_t size, length;
} signature;

PRINTF_LIKE(2, 3) static void sign(signature *out, const char *format, ...)
{
    const size_t room = out->length < out->size ? out->size - out->length : 0;
    va_list values;
    va_start(values, format);
    const int added = vsnprintf(room ? out->text + out->length : NULL, room, format, values);
    va_end(values);
    out->length += added > 0 ? (size_t)added : 0;
}

static void sign_record(signature *out, const record_type *type)
{
    for (uint32_t i = 0; i < type->field_count; i++) {
        const field *member = &type->fields[i];
        sign(out, "%s%s:%s", i ? "," : "", member->name, field_kind_name(member->kind));
        if (member->inner) {
            sign(out, "(");
            sign_record(out, member->inner);
            sign(out, ")");
        }
        if (member->count != 1)
            sign(out, "[%u]", member->count);
        sign(out, "@%u", member->offset);
    }
    sign(out, ";%u", type->size);
}

// NOLINTNEXTLINE(readability-non-const-parameter): written through the signature
size_t record_signature(const record_type *type, char *text, size_t size)
{
    signature out = {.text = text, .size = size};
    sign_record(&out, type);
    return out.length;
}

typedef struct {
    field_kind kind;
    record_visitor *visit;
    void *context;
} walk;

static bool walk_record(const walk *how, const record_type *type, const char *prefix, size_t base)
{
    for (uint32_t i = 0; i < type->field_count; i++) {
        const field *member = &type->fields[i];
        if (member->kind != how->kind && member->kind != FIELD_NESTED)
            continue;
        for (uint32_t element = 0; element < member->count; element++) {
            char path[LONGEST_PATH];
            const char *dot = *prefix ? "." : "";
            if (member->count == 1)
                (void)snprintf(path, sizeof path, "%s%s%s", prefix, dot, member->name);
            else
                (void)snprintf(path, sizeof path, "%s%s%s.%u", prefix, dot, member->name, element);
            const size_t offset = base + member->offset + element * field_element_size(member);
            if (member->kind == how->kind ? !how->visit(how->context, path, member, offset)
                                          : !walk_record(how, member->inner, path, offset))
                return false;
        }
    }
    return true;
}

bool record_visit(const record_type *type, field_kind kind, record_visitor *visit, void *context)
{
    return walk_record(&(walk){kind, visit, context}, type, "", 0);
}
