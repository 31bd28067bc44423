#include "federates/manager/calibrate/bookmark.h"

#include "common/files.h"
#include "common/hash.h"
#include "federates/manager/summary.h"

#include <stdlib.h>
#include <string.h>

static bool path_in(const char *folder, char path[FILES_PATH], fault *problem)
{
    return files_path(path, problem, "%s/checkpoints/calibration.json", folder);
}

uint64_t bookmark_fingerprint(study *plan, fault *problem)
{
    const char *settings = config_dump(&plan->memory, plan->root, problem);
    const char *models = config_dump(&plan->memory, plan->models, problem);
    if (!settings || !models)
        return 0;
    uint64_t hash = hash_text(hash_text(hash_text(0, settings), models), plan->scenario.text);
    for (const logged_visit *visit = plan->log->visits;
         visit < plan->log->visits + plan->log->count; visit++) {
        const double facts[] = {visit->arrived,   visit->stay,   visit->hour,       visit->weekday,
                                visit->ambulance, visit->acuity, visit->left_unseen};
        hash = hash_bytes(hash, facts, sizeof facts);
    }
    return hash;
}

bool bookmark_exists(const char *folder)
{
    char path[FILES_PATH];
    return path_in(folder, path, &(fault){0}) && files_exist(path);
}

bool bookmark_write(const bookmark *mark, const char *folder, fault *problem)
{
    json_t *object = summary_create("calibrate");
    summary_put(object, "study", summary_text(mark->source.path), problem);
    summary_put(object, "working_folder", summary_text(mark->source.working_folder), problem);
    summary_put(object, "fingerprint", summary_digest(mark->fingerprint), problem);
    json_t *changes = summary_put(object, "changes", json_array(), problem);
    for (uint32_t i = 0; i < mark->source.change_count; i++)
        summary_put(changes, NULL, summary_text(mark->source.changes[i]), problem);
    char path[FILES_PATH];
    char *text = json_dumps(object, JSON_INDENT(2));
    const bool written =
        !fault_raised(problem) && path_in(folder, path, problem) &&
        (text ? files_write(path, text, strlen(text), problem) : fault_memory(problem));
    free(text);
    json_decref(object);
    return written;
}

/* JSON is YAML, so the settings reader names the place of any damage. */
bool bookmark_read(bookmark *mark, arena *memory, const char *folder, fault *problem)
{
    char path[FILES_PATH];
    config *saved = path_in(folder, path, problem) ? config_load(memory, path, problem) : NULL;
    const char *file = config_text(config_require(saved, "study", problem), "", problem);
    const char *from = config_text(config_require(saved, "working_folder", problem), "", problem);
    const char *fingerprint =
        config_text(config_require(saved, "fingerprint", problem), "", problem);
    config *listed = config_list(saved, "changes", problem);
    const char **changes = arena_alloc(memory, config_count(listed), sizeof *changes);
    const char *full = file[0] == '/' ? file : arena_format(memory, "%s/%s", from, file);
    if (!changes || !full)
        return fault_memory(problem);
    for (uint32_t i = 0; i < config_count(listed); i++)
        changes[i] = config_text(config_item(listed, i), "", problem);
    *mark = (bookmark){{full, NULL, from, changes, config_count(listed)},
                       strtoull(fingerprint, NULL, 16)};
    return !fault_raised(problem);
}
