/* Patching forms: the exact bytes that come out, and the words of each refusal. */
#include "base/span.h"
#include "markform_fixtures.h"

#define PATCH(op, more) "{'op':'" op "','fieldId':'a'" more "}"
#define SET(kind, value) "[" PATCH("set_" kind, ",'value':" value) "]"
#define ADD(id, more)                                                                              \
    "{'op':'add_field','field':{'kind':'string','id':'" id "','label':'L'}" more "}"
#define REMOVE "[" PATCH("remove_field", "") "]"
#define NOTE(id, ref) "{% note id='" id "' role='r' ref='" ref "' %}\nT\n{% /note %}"
#define HELP(ref) "{% instructions ref='" ref "' %}H{% /instructions %}"
#define TABLE                                                                                      \
    "{% field kind='table' id='a' columnIds=['x', 'y'] columnLabels=['X', 'Y'] label='L' %}"
#define HEADER "\n| X | Y |\n| --- | --- |\n"

typedef struct example {
    const char *source;
    const char *patches;
    const char *expected;
} example;

static const example values[] = {
    {"<!--form id='f'--> {%field z={'a':1,'b c':[]} required=false label='L' role='r' id='a' "
     "kind='url'/%} <!--/form-->",
     SET("url", "' u '"),
     "<!--form id='f'-->\n <!-- field kind='url' id='a' role='r' label='L' z={a: 1, 'b c': []} "
     "-->" VALUE("u") "<!-- /field -->\n <!--/form-->"},
    {"<!-- form id='f' -->" OPEN("year", "a", " z='-->'") CLOSE "<!-- /form -->", SET("year", "1"),
     "<!-- form id='f' -->\n" OPEN("year", "a", " z='-->'") VALUE("1") CLOSE "\n<!-- /form -->"},
    {FIELD("string", "", ""), SET("string", "'````\\r\\n ~~~\\n     ~~~~~'"),
     FIELD("string", "", "\n~~~~value\n````\n ~~~\n     ~~~~~\n~~~~\n")},
    {FIELD("string", "",
           VALUE("x") "Why\n\n\nnot"
                      "\n"),
     SET("string", "' '"), FIELD("string", "", "\nWhy\n\nnot\n")},
    {FIELD("number", " state='aborted'", ""), SET("number", "0.30000000000000004"),
     FIELD("number", "", VALUE("0.30000000000000004"))},
    {FIELD("number", "", ""), SET("number", "-2.5e-5"), FIELD("number", "", VALUE("-0.000025"))},
    {FORM(""),
     "[{'op':'add_field','field':{'kind':'number','id':'a','label':'L','max':1e15,'min':1e-6}}]",
     FIELD("number", " max=1000000000000000 min=0.000001", "")},
    {FIELD("single_select", "", "\n- [ ] A\n  {% #a %}\n  - About A.\n- [ ] B {% #b %}\n"),
     SET("single_select", "'b'"),
     FIELD("single_select", "", "\n- [ ] A {% #a %}\n  - About A.\n- [x] B {% #b %}\n")},
    {FIELD("string_list", "", VALUE("a\nb\nc\nb\nd")),
     "[" PATCH("delete_string_list", ",'value':[0,'b']") "," PATCH(
         "append_string_list", ",'value':[' e','']") "," PATCH("delete_string_list",
                                                               ",'value':1") "]",
     FIELD("string_list", "", VALUE("c\ne"))},
    {FIELD("single_select", "", OPTIONS("x", " ")),
     "[" PATCH("skip_field", ",'role':'r','reason':'y'") "]",
     FIELD("single_select", " state='skipped'", OPTIONS(" ", " ") "```value\n%SKIP% (y)\n```\n")},
    {FORM("{% field kind='table' id='a' label='L' columnIds=['x','y'] %}\nX|Y\n-|-\n**b**|\n" CLOSE
          "\n"),
     "[" PATCH("append_table",
               ",'value':[{'y':'*i* a_b R&D &lt; <!-- {% \\\\|\\n2 * 3'},{'x':null}]") "]",
     FORM(TABLE HEADER
          "| **b** |  |\n|  | \\*i\\* a_b R&D \\&lt; <\\!-- {\\% \\\\\\|<br>2 * 3 |\n" CLOSE "\n")},
    {FORM(TABLE HEADER "| 1 | 2 |\n" CLOSE), "[" PATCH("delete_table", ",'value':0") "]",
     FORM(TABLE CLOSE)},
};

static const example structures[] = {
    {FORM("\n" EMPTY("a") "\n" HELP("a") "\nAbout a.\n\n" EMPTY("b") "\n"),
     "[" ADD("n", ",'after':'a'") "]",
     FORM("\n" EMPTY("a") "\n" HELP("a") "\nAbout a.\n\n" EMPTY("n") "\n\n" EMPTY("b") "\n")},
    {FORM("  " EMPTY("a") "\n" NOTE("n9", "f") "\n"),
     "[" ADD("n", ",'before':'a'") "," ADD(
         "m", "") ",{'op':'add_note','ref':'m','role':'r','text':'T'}]",
     FORM("  " EMPTY("n") "\n  " EMPTY("a") "\n" EMPTY("m") "\n" NOTE("n9", "f") "\n" NOTE(
         "n10", "m") "\n")},
    {FORM("{% group id='g' /%}\n"), "[" ADD("n", ",'parent':'g'") "]",
     FORM("{% group id='g' %}\n" EMPTY("n") "\n{% /group %}\n")},
    {FORM("One\n\n" EMPTY("a") "\n\n" HELP("a") "\n\nTwo\n" NOTE("n1", "a") "\n"), REMOVE,
     FORM("One\n\nTwo\n")},
    {FORM("Not a heading\n" EMPTY("a") "\n---\n"), REMOVE, FORM("Not a heading\n\n---\n")},
    {FORM("One\r" EMPTY("a") "\nTwo\n"), REMOVE, FORM("One\r\n\nTwo\n")},
    {FORM("Say " EMPTY("a") "!\n"), REMOVE, FORM("Say !\n")},
    {FORM(NOTE("n1", "f") "\n"),
     "[{'op':'remove_note','noteId':'n1'},{'op':'remove_note','noteId':'n1'}]", FORM("")},
    {FORM(
         EMPTY("a") "\nAbout a.\n" HELP("a") "\n{%field id='b' kind='url' label=''/%}\nAbout b.\n"),
     "[" PATCH("move_field", ",'after':'b'") "]",
     FORM("{%field id='b' kind='url' label=''/%}\nAbout b.\n" EMPTY("a") "\nAbout a.\n" HELP(
         "a") "\n")},
};

static const example refusals[] = {
    {FORM(""), "[\n{]", "2:2: not valid JSON"},
    {FORM(""), "{}", "0:0: expected a list of patches"},
    {FORM(CLOSE), "[]", "2:1: there is no field to close"},
    {FORM(""), "[" ADD("a", "") "," ADD("a", "") "]", "0:0: patch 2: the id 'a' is already in use"},
    {FORM(""), SET("string", "''"), "0:0: patch 1: nothing in the form has the id 'a'"},
    {FORM(""), "[" PATCH("append_url", "") "]", "0:0: patch 1: there is no operation 'append_url'"},
    {FORM(EMPTY("a")), SET("url", "''"), "0:0: patch 1: set_url does not fit 'a', a string field"},
    {FIELD("number", "", ""), SET("number", "1e999"),
     "0:0: patch 1: the value of 'a' must be a number"},
    {FIELD("multi_select", "", OPTIONS(" ", " ")), SET("multi_select", "['c']"),
     "0:0: patch 1: 'a' has no option 'c'"},
    {FIELD("url_list", "", ""), SET("url_list", "['%SKIP% (a','b','c',')']"),
     "0:0: patch 1: a value of %SKIP% would read as 'a' being skipped"},
    {FIELD("url", " required=true", ""), "[" PATCH("skip_field", ",'role':'r'") "]",
     "0:0: patch 1: 'a' is required, so it cannot be skipped"},
    {FORM(""), "[{'op':'add_note','ref':'f','role':'r','text':'<!-- /note -->'}]",
     "0:0: patch 1: a note\"s text may hold tags only in code, and must close its fences"},
    {FORM(EMPTY("a") "```\n"), REMOVE,
     "0:0: the change would make the text around it read differently"},
};

static void assert_patched(const example *e)
{
    ck_assert_str_eq(patched_form(e->source, e->patches, LKS_MARKFORM_PRESERVE), e->expected);
}

START_TEST(a_patched_tag_is_canonical)
{
    assert_patched(&values[_i]);
}
END_TEST

START_TEST(prose_belongs_to_the_tag_before_it)
{
    assert_patched(&structures[_i]);
}
END_TEST

START_TEST(a_refusal_names_its_cause)
{
    assert_patched(&refusals[_i]);
}
END_TEST

START_TEST(normalizing_keeps_only_front_matter_and_tags)
{
    const char *source = "---\r\nx: 1\r\n---\r\nTitle\r\n" FORM(
        NOTE("n10", "a") HELP("a") NOTE("n2", "f") "Prose{% group id='g' /%}" EMPTY("a")) "End";
    ck_assert_str_eq(
        patched_form(source, "[]", LKS_MARKFORM_NORMALIZE),
        "---\nx: 1\n---\n\n" FORM("\n{% group id='g' %}\n\n{% /group %}\n\n" EMPTY("a") "\n\n" HELP(
            "a") "\n\n" NOTE("n2", "f") "\n\n" NOTE("n10", "a") "\n\n") "\n");
}
END_TEST

START_TEST(the_canonical_layout_keeps_all_prose)
{
    const char *source = "Title\r\n<!--form title='T' id='f'-->\r\n# A  \r\n"
                         "{%field label='L' required=false id='a' kind='url'/%} why\r\n"
                         "{%description ref='f'%} *D* {%/description%}\r\n<!--/form-->End";
    const char *canonical = "Title\r\n<!-- form id='f' title='T' -->\r\n# A  \r\n"
                            "<!-- field kind='url' id='a' label='L' --><!-- /field --> why\r\n"
                            "<!-- description ref='f' --> *D* <!-- /description -->\r\n"
                            "<!-- /form -->End";
    ck_assert_str_eq(patched_form(source, "[]", LKS_MARKFORM_CANONICAL), canonical);
    ck_assert_str_eq(patched_form(canonical, "[]", LKS_MARKFORM_CANONICAL), canonical);
}
END_TEST

START_TEST(a_form_is_built_in_code)
{
    const char *patches = "[{'op':'add_group','group':{'id':'g'}}," ADD("a", ",'parent':'g'") "]";
    lks_markform_blank blank = {.id = "f", .title = "A \"title\""};
    lks_buffer source = {0};
    ASSERT_OK(lks_markform_build(&blank, with_quotes_swapped(patches), strlen(patches),
                                 lks_buffer_write, &source, NULL));
    ck_assert_str_eq(
        with_quotes_swapped(source.bytes),
        "---\nmarkform:\n  spec: MF/0.1\n---\n\n<!-- form id='f' title='A \\'title\\'' -->\n\n"
        "<!-- group id='g' -->\n\n<!-- field kind='string' id='a' label='L' --><!-- /field -->\n\n"
        "<!-- /group -->\n\n<!-- /form -->\n");
    blank.id = "f\" x=\"";
    ck_assert_int_eq(lks_markform_build(&blank, "[]", 2, lks_buffer_write, &source, NULL),
                     LKS_ERROR_ARGUMENT);
    lks_buffer_free(&source);
}
END_TEST

START_TEST(deltas_cover_only_the_characters_that_change)
{
    const char *source = with_quotes_swapped(FORM(OPEN("string", "a", "") VALUE(
        "\xC3\xA9") CLOSE "\nProse\n" OPEN("url", "b", "") VALUE("uv") CLOSE "\n"));
    const char *patches = "[" PATCH(
        "set_string", ",'value':'\xC3\xA8'") ",{'op':'set_url','fieldId':'b','value':'u'}]";
    lks_document *document;
    lks_markform *form;
    lks_change change;
    ASSERT_OK(lks_document_open(source, strlen(source),
                                &(lks_document_options){.is_plain_text = true}, &document, NULL));
    ASSERT_OK(lks_markform_create(document, &form));
    lks_span first = span_of(document, "\xC3\xA9"), second = marked_span(document, "u[v]");
    ASSERT_OK(lks_markform_apply(form, with_quotes_swapped(patches), strlen(patches),
                                 LKS_MARKFORM_PRESERVE, &change, NULL));
    ck_assert_uint_eq(change.delta_count, 2);
    ck_assert(lks_span_equals(change.deltas[0].span, second) &&
              lks_span_equals(change.deltas[1].span, first));
    ASSERT_OK(lks_document_undo(document, &change));
    ck_assert(!lks_document_is_modified(document));
    lks_markform_destroy(form);
    lks_document_destroy(document);
}
END_TEST

SUITE(markform_patch)
{
    ADD_TABLE_TEST(a_patched_tag_is_canonical, values);
    ADD_TABLE_TEST(prose_belongs_to_the_tag_before_it, structures);
    ADD_TABLE_TEST(a_refusal_names_its_cause, refusals);
    tcase_add_test(tests, normalizing_keeps_only_front_matter_and_tags);
    tcase_add_test(tests, the_canonical_layout_keeps_all_prose);
    tcase_add_test(tests, a_form_is_built_in_code);
    tcase_add_test(tests, deltas_cover_only_the_characters_that_change);
}
