/* Described data. One field list says what a struct holds, and serves snapshots, checkpoints,
 * messages and output alike. Files are matched to it by field name, so a field can be added.
 *
 *     typedef struct { double arrived; uint32_t acuity; } patient;
 *     static const field patient_fields[] = {FIELD(patient, arrived, "min"),
 *                                            FIELD(patient, acuity, "")};
 *     static const record_type patient_row = RECORD(patient, patient_fields);
 *
 * Every member must be listed. Members are fixed-width numbers (uint8_t for a flag), arrays of
 * them, fixed-size text, random streams and other records. A model's state may also hold tables,
 * directly or in its records, but a table's rows may not. */
#ifndef FEDSIM_COMMON_RECORD_H
#define FEDSIM_COMMON_RECORD_H

#include "common/fault.h"
#include "common/random.h"
#include "common/table.h"

typedef enum {
    FIELD_U8,
    FIELD_U16,
    FIELD_U32,
    FIELD_U64,
    FIELD_I8,
    FIELD_I16,
    FIELD_I32,
    FIELD_I64,
    FIELD_F32,
    FIELD_F64,
    FIELD_CHAR,   /* UTF-8 text of `count` bytes, ended by a zero */
    FIELD_RANDOM, /* random_stream */
    FIELD_NESTED, /* the record `inner` */
    FIELD_ROWS    /* a table whose rows are `inner` */
} field_kind;

typedef struct record_type record_type;

typedef struct {
    const char *name;
    const char *unit; /* "" for none; "time" for minutes since the scenario's start */
    field_kind kind;
    uint32_t offset;
    uint32_t count; /* 1 unless an array */
    const record_type *inner;
} field;

struct record_type {
    uint32_t size;
    uint32_t field_count;
    const field *fields;
};

// clang-format off
// NOLINTBEGIN(bugprone-macro-parentheses,bugprone-sizeof-expression)
#define FIELD_KIND_OF(value) _Generic((value), \
    uint8_t: FIELD_U8, uint16_t: FIELD_U16, uint32_t: FIELD_U32, uint64_t: FIELD_U64, \
    int8_t: FIELD_I8, int16_t: FIELD_I16, int32_t: FIELD_I32, int64_t: FIELD_I64, \
    float: FIELD_F32, double: FIELD_F64, char: FIELD_CHAR, random_stream: FIELD_RANDOM)
#define FIELD_MEMBER(type, member) (((type *)0)->member)

/* A number or a random stream. */
#define FIELD(type, member, unit) \
    {#member, unit, FIELD_KIND_OF(FIELD_MEMBER(type, member)), offsetof(type, member), 1, NULL}
/* A one-dimensional array of them, or text. */
#define FIELD_ARRAY(type, member, unit) \
    {#member, unit, FIELD_KIND_OF(FIELD_MEMBER(type, member)[0]), offsetof(type, member), \
     COUNT_OF(FIELD_MEMBER(type, member)), NULL}
/* A struct, or an array of structs, of type `inner_type`, which the record_type `inner` describes. */
#define FIELD_RECORD(type, member, inner_type, inner) \
    {#member, "", FIELD_NESTED, offsetof(type, member), \
     sizeof(FIELD_MEMBER(type, member)) / (sizeof(inner_type)), &(inner)}
/* A table, or an array of tables, whose rows the record_type `row` describes. */
#define FIELD_TABLE(type, member, row) \
    {#member, "", FIELD_ROWS, offsetof(type, member), \
     sizeof(FIELD_MEMBER(type, member)) / (sizeof(table)), &(row)}
#define RECORD(type, field_list) {sizeof(type), COUNT_OF(field_list), field_list}
// NOLINTEND(bugprone-macro-parentheses,bugprone-sizeof-expression)
// clang-format on

/* Rows of single bytes, for payloads and tables that hold packed data. */
extern const record_type record_bytes;
/* The members of a random_stream. */
extern const record_type record_random;

size_t field_element_size(const field *member);
const char *field_kind_name(field_kind kind);
const field *record_find(const record_type *type, const char *name);
bool field_is_time(const field *member);
const field *record_time_field(const record_type *type); /* the first, or NULL */

/* Any numeric element as a double, and back (rounded and clamped for integers). */
double field_get(const field *member, const void *row, uint32_t element);
void field_set(const field *member, void *row, uint32_t element, double value);

/* Refuses overlapping, repeated or unlisted members. `what` names the record in the message. */
bool record_check(const record_type *type, const char *what, bool tables_allowed, fault *problem);

/* Whether two descriptions have the same names, kinds and layout. */
bool record_equal(const record_type *a, const record_type *b);

/* Whether two equal rows always have equal bytes: no padding and no text. */
bool record_is_dense(const record_type *type);

/* Copies a row with its padding, the tail of its text and any table headers zeroed. */
void record_copy_clean(const record_type *type, void *to, const void *from);

/* The layout as text, such as "units:u32@0,due:f64@8;16". Equal text means equal layout.
 * Returns the length it needs, as snprintf does. */
size_t record_signature(const record_type *type, char *text, size_t size);

/* Calls `visit` on each element of that kind in a row, nested records included. `path` is a name
 * such as "shelves.2.units". Stops, and returns false, when `visit` does. */
typedef bool record_visitor(void *context, const char *path, const field *member, size_t offset);
bool record_visit(const record_type *type, field_kind kind, record_visitor *visit, void *context);

#endif
