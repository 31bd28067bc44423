/* PlantUML diagrams, from their bytes to a coupled model. */
#include "common/text.h"
#include "federates/activity/settings.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    arena memory = {0};
    fault problem = {0};
    char path[FUZZ_PATH];
    const int descriptor = as_file(data, size, path);
    const source file = {.path = path, .memory = &memory, .problem = &problem};
    char *text = text_read(&memory, path, &problem);
    pathway read = {0};
    const bool is_sound = text && pathway_read(&read, file, text, NULL);
    expect_verdict(is_sound, &problem);
    (void)close(descriptor);
    arena_free(&memory);
    return 0;
}
