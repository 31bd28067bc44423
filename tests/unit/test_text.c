#include "common/text.h"
#include "tests/support/check.h"

#define BYTES(text) text, sizeof(text) - 1

/* Decodes in pieces of every size, as a pipe may deliver them. */
static void decodes(const char *bytes, size_t size, const char *expected)
{
    for (size_t piece = 1; piece <= size; piece++) {
        text_decoder decoder = text_decoder_start("a.txt");
        table lines = TABLE_OF(char);
        fault problem = {0};
        for (size_t at = 0; at < size && !fault_raised(&problem); at += piece)
            text_decode(&decoder, bytes + at, size - at < piece ? size - at : piece, &lines,
                        &problem);
        if (!fault_raised(&problem))
            text_decode(&decoder, "", 0, &lines, &problem);
        assert_present(table_add(&lines));
        if (fault_raised(&problem))
            assert_contains(problem.text, expected);
        else
            assert_string_equal(lines.rows, expected);
        table_free(&lines);
        text_decoder_free(&decoder);
    }
}

static void every_encoding_gives_utf8(void **unused)
{
    (void)unused;
    decodes(BYTES("\xEF\xBB\xBFn\xC3\xA9\nx"), "né\nx\n");
    decodes(BYTES("n\xE9 \x80\r\nx\r\n"), "né €\nx\n");
    decodes(BYTES("\xFF\xFEn\0\xE9\0\r\0\n\0\x3D\xD8\x91\xDE"), "né\n🚑\n");
    decodes(BYTES("\xFE\xFF\0n\0\xE9"), "né\n");
    decodes(BYTES("n\0\xE9\0\n\0"), "né\n");
    decodes(BYTES("\xFF\xFE\0\0n\0\0\0\xE9\0\0\0"), "né\n");
}

static void line_ends_may_be_mixed(void **unused)
{
    (void)unused;
    decodes(BYTES("a\rb\r\n\r\nc\n\rd"), "a\nb\n\nc\n\nd\n");
}

static void a_stray_byte_spoils_nothing_else(void **unused)
{
    (void)unused;
    decodes(BYTES("\xC3\xA9t\xC3\xA9 \xE0 x\n\x81"), "été à x\n\xEF\xBF\xBD\n");
}

static void other_files_are_refused_by_kind(void **unused)
{
    (void)unused;
    decodes(BYTES("PK\3\4rest"), "save the sheet as CSV");
    decodes(BYTES("one\ntw\0o\n"), "a.txt:2: this is not text");
    decodes(BYTES("site\n\xCC\xEE\xF1\xEA\xE2\xE0\n"), "a.txt:2: the text is neither");
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_encoding_gives_utf8),
                                       cmocka_unit_test(line_ends_may_be_mixed),
                                       cmocka_unit_test(a_stray_byte_spoils_nothing_else),
                                       cmocka_unit_test(other_files_are_refused_by_kind)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
