/* From a tree to YAML, through libyaml's emitter. */
#include "common/config_node.h"
#include "common/table.h"

#include <limits.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>
#include <yaml.h>

static int collect(void *out, unsigned char *bytes, size_t size)
{
    return table_append(out, bytes, size);
}

static bool emit_text(yaml_emitter_t *emitter, const char *text, bool literal)
{
    const bool special =
        strcasecmp(text, "null") == 0 || strcmp(text, "~") == 0 || strcmp(text, "<<") == 0;
    const yaml_scalar_style_t style =
        literal && special ? YAML_SINGLE_QUOTED_SCALAR_STYLE : YAML_ANY_SCALAR_STYLE;
    yaml_event_t event;
    const union {
        const char *text;
        yaml_char_t *bytes; /* libyaml copies it, but older versions leave out the const */
    } value = {text};
    return yaml_scalar_event_initialize(&event, NULL, NULL, value.bytes, -1, 1, 1, style) &&
           yaml_emitter_emit(emitter, &event);
}

static const char *absolute_path(const config *node)
{
    fault problem = {0};
    const char *path = config_path(node, &problem);
    char here[PATH_MAX];
    if (!path || path[0] == '/')
        return path;
    return getcwd(here, sizeof here) ? arena_format(node->memory, "%s/%s", here, path) : NULL;
}

static bool is_flat(const config *list)
{
    for (uint32_t i = 0; i < list->count; i++)
        if (list->items[i]->count > 0)
            return false;
    return true;
}

static bool emit_node(yaml_emitter_t *emitter, const config *node)
{
    if (config_kind_of(node) == CONFIG_ABSENT)
        return emit_text(emitter, "null", false);
    if (node->kind == CONFIG_TEXT) {
        const char *text = node->scalar->is_path ? absolute_path(node) : node->scalar->text;
        return text && emit_text(emitter, text, true);
    }
    const bool map = node->kind == CONFIG_MAP;
    const yaml_sequence_style_t style =
        is_flat(node) ? YAML_FLOW_SEQUENCE_STYLE : YAML_BLOCK_SEQUENCE_STYLE;
    yaml_event_t event;
    if (!(map ? yaml_mapping_start_event_initialize(&event, NULL, NULL, 1, YAML_BLOCK_MAPPING_STYLE)
              : yaml_sequence_start_event_initialize(&event, NULL, NULL, 1, style)) ||
        !yaml_emitter_emit(emitter, &event))
        return false;
    for (uint32_t i = 0; i < node->count; i++)
        if ((map && !emit_text(emitter, node->items[i]->key, true)) ||
            !emit_node(emitter, node->items[i]))
            return false;
    return (map ? yaml_mapping_end_event_initialize(&event)
                : yaml_sequence_end_event_initialize(&event)) &&
           yaml_emitter_emit(emitter, &event);
}

static bool emit_document(yaml_emitter_t *emitter, const config *node)
{
    yaml_event_t event;
    return yaml_stream_start_event_initialize(&event, YAML_UTF8_ENCODING) &&
           yaml_emitter_emit(emitter, &event) &&
           yaml_document_start_event_initialize(&event, NULL, NULL, NULL, 1) &&
           yaml_emitter_emit(emitter, &event) && emit_node(emitter, node) &&
           yaml_document_end_event_initialize(&event, 1) && yaml_emitter_emit(emitter, &event) &&
           yaml_emitter_flush(emitter);
}

const char *config_dump(arena *memory, const config *node, fault *problem)
{
    yaml_emitter_t emitter;
    if (!yaml_emitter_initialize(&emitter)) {
        fault_memory(problem);
        return NULL;
    }
    table out = TABLE_OF(char);
    yaml_emitter_set_output(&emitter, collect, &out);
    yaml_emitter_set_unicode(&emitter, 1);
    yaml_emitter_set_width(&emitter, 100);
    const char *text = NULL;
    if (emit_document(&emitter, node) && table_add(&out))
        text = arena_copy(memory, out.rows, out.count, 1);
    if (!text)
        fault_input(problem, "cannot write the settings as YAML; check that all values given on "
                             "the command line are UTF-8");
    yaml_emitter_delete(&emitter);
    table_free(&out);
    return text;
}
