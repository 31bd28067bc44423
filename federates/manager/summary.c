#include "federates/manager/summary.h"

#include "common/files.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

json_t *summary_create(const char *command_name)
{
    return json_pack("{sissss}", "format_version", FORMAT_VERSION, "program_version",
                     FEDSIM_VERSION, "command", command_name);
}

/* Text that was cut to fit a field may end in half a character, which Jansson refuses. */
json_t *summary_text(const char *text)
{
    json_t *value = json_string(text);
    char *mended = value ? NULL : strdup(text);
    for (size_t at = mended ? strlen(mended) : 0; !value && at-- > 0;) {
        if ((unsigned char)mended[at] < 0x80)
            continue;
        mended[at] = '?';
        value = json_string(mended);
    }
    free(mended);
    return value;
}

json_t *summary_number(double value)
{
    if (!isfinite(value))
        return json_null();
    return value == floor(value) && fabs(value) < 0x1p63 ? json_integer((json_int_t)value)
                                                         : json_real(value);
}

json_t *summary_digest(uint64_t digest)
{
    return json_sprintf("%016" PRIx64, digest);
}

json_t *summary_put(json_t *object, const char *key, json_t *value, fault *problem)
{
    json_t *name = key ? summary_text(key) : NULL;
    const int status = key ? json_object_set_new(object, json_string_value(name), value)
                           : json_array_append_new(object, value);
    json_decref(name);
    if (status == 0)
        return value;
    fault_memory(problem);
    return NULL;
}

bool summary_save(json_t *summary, const char *folder, fault *problem)
{
    char path[FILES_PATH];
    draft file;
    bool saved = !fault_raised(problem) && (summary || fault_memory(problem)) &&
                 files_path(path, problem, "%s/summary.json", folder) &&
                 draft_open(&file, path, problem);
    if (saved) {
        saved = json_dumpf(summary, file.stream, JSON_INDENT(2)) == 0 &&
                fputc('\n', file.stream) != EOF;
        saved = saved ? draft_commit(&file, problem) : files_fail(problem, "write", path);
        draft_discard(&file);
    }
    json_decref(summary);
    return saved;
}
