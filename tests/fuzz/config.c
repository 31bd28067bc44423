/* Scenarios: whatever is read can be copied, changed, dumped, and read back the same. */
#include "common/config.h"
#include "tests/fuzz/fuzz.h"

static void read_every_way(config *node)
{
    fault ignored = {0};
    double pair[2] = {0, 0};
    (void)config_integer(node, 0, ANY_NUMBER, &ignored);
    (void)config_duration(node, 0, ANY_NUMBER, &ignored);
    (void)config_date(node, 0, &ignored);
    config_numbers(node, pair, 2, FRACTION, &ignored);
    for (uint32_t i = 0; config_kind_of(node) != CONFIG_TEXT && i < config_count(node); i++)
        read_every_way(config_item(node, i));
}

static void change(arena *memory, config *root)
{
    fault ignored = {0};
    (void)config_get(root, "models");
    (void)config_check_unused(root, &ignored);
    (void)config_merge(root, config_copy(memory, root, config_item(root, 0), &ignored), &ignored);
    const config *last = config_item(root, config_count(root) - 1);
    ignored = (fault){0};
    (void)config_set(root, config_key(last), config_text(last, "1", &ignored),
                     (config_origin){"--set", "."}, &ignored);
    read_every_way(root);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    arena memory = {0};
    fault problem = {0};
    char path[FUZZ_PATH];
    const int file = as_file(data, size, path);
    config *root = config_load(&memory, path, &problem);
    expect_verdict(root, &problem);
    if (root) {
        const char *dump = config_dump(&memory, root, &problem);
        expect(dump);
        config *again = config_parse(&memory, dump, (config_origin){"dump", "."}, &problem);
        const char *second = again ? config_dump(&memory, again, &problem) : NULL;
        expect(second && strcmp(dump, second) == 0);
        change(&memory, root);
    }
    (void)close(file);
    arena_free(&memory);
    return 0;
}
