/* Reading forms: what is a tag, what a field holds, what is malformed and what is merely unmet. */
#include "markform_fixtures.h"

#define TABLE(more, body) FIELD("table", " columnIds=['x', 'y']" more, "\n|X|Y|\n|-|-|\n" body)

typedef struct example {
    const char *source;
    const char *expected; /* A part of the description or of the error. */
} example;

static const example readings[] = {
    {"\xEF\xBB\xBF" FORM(""), "{'tag':'form','id':'f','span':[0,17]"},
    {"x<!--form\nid='f'-->y<!--/form-->",
     "'span':[1,19],'attributes':{'id':'f'}},\n{'tag':'/form','id':'f','span':[20,32]}"},
    {"---\r\na: {spec: no}\r\nmarkform:\r\n  roles: [spec, x]\r\n  spec: MF/0.1\r\n---\r\n" FORM(
         ""),
     "'spec':'MF/0.1','spelling':'braces','frontMatter':[0,72]"},
    {FIELD("string", " z=[1.50, {a: null, 'b c': true},] b='\\'\\\\ --> %}'", ""),
     "'b':'\\'\\\\ --> %}','label':'L','z':[1.5,{'a':null,'b c':true}]"},
    {FIELD("string", "", VALUE(" a\n\n{% /field %}")), "'value':' a\\n\\n{% /field %}'"},
    {FIELD("string", "", "\n  ~~~value\n   a\n b\n  ~~~~\n"), "'value':' a\\nb'"},
    {"{% form #f .wide /%}", "'attributes':{'id':'f','class':'wide'}"},
    {FIELD("number", "", VALUE(" 1e3 ")), "'state':'answered','value':1000}"},
    {FIELD("url_list", "", VALUE(" a \n\nb")), "'value':['a','b']"},
    {FIELD("date", "", VALUE("%ABORT% (no (real) day)")),
     "'state':'aborted','reason':'no (real) day'"},
    {FIELD("single_select", "", OPTIONS(" ", "X")), "'value':'b'"},
    {FIELD("single_select", "", "\n- [x] A\r\n  long\r\n  one {% #a %}\r\n  Why\r\n  so\r\n"),
     "'options':[{'id':'a','label':'A long one','remarks':'  Why\\n  so'}],'state'"},
    {FIELD("checkboxes", "", OPTIONS("*", "-")), "'value':{'a':'active','b':'na'}"},
    {FIELD("checkboxes", " checkboxMode='explicit'", OPTIONS(" ", "n")),
     "{'a':'unfilled','b':'no'}"},
    {TABLE(" columnTypes=['string', 'year']", "|a\\|b<br>c|1999|\n| |%SKIP%|\n7|\n"),
     "'value':[{'x':'a|b\\nc','y':1999},{'x':'7'}]"},
    {FORM("- [x] A {% #a %}\n  - [ ] B <!-- #b -->\n"), "'value':{'a':'done','b':'todo'}"},
};

static const example malformed[] = {
    {"<!-- form follows -->\n<!-- form title='T' -->", "1:1: there is no form tag with an id"},
    {"---\na: 1\n" FORM(""), "1:1: the front matter is not closed"},
    {"---\n\xC3\xA9: 1\nb: c: d\n---\n" FORM(""), "3:5: the front matter is not YAML"},
    {FORM("") FORM(""), "2:12: a file holds only one form"},
    {FORM("```\n"), "1:1: form 'f' is not closed"},
    {FORM("{% group id='g' %}"), "2:1: group 'g' is not closed"},
    {FORM(CLOSE), "2:1: there is no field to close"},
    {FIELD("string", "", EMPTY("b")), "2:1: field 'a' is not closed before the next tag"},
    {FORM(EMPTY("f")), "2:1: the id 'f' is already in use"},
    {FORM("<!-- field id=a -->"), "2:15: expected a 'string'"},
    {FORM("{% field id='a' id='b' %}"), "2:17: the attribute id is given twice"},
    {FORM("{% field id='\\d' %}"), "2:14: a backslash must be doubled"},
    {FORM("{% field id='a' -->"), "2:17: expected %} to end the field tag"},
    {FORM("{% field kind='url' id='a' /%}"), "field 'a' needs a label"},
    {FIELD("\x1B[2J", "", ""), "there is no kind of field '\\u001b[2J'"},
    {FIELD("string", "", "text"), "a value goes in a fence"},
    {FIELD("string", "", VALUE("a") VALUE("b")), "7:1: field 'a' has two values"},
    {FIELD("string", " state='skipped'", VALUE("a")), "is skipped, but has a value"},
    {FIELD("string", " required=true", VALUE("%SKIP%")), "is required, but skipped"},
    {FIELD("multi_select", "", "\n- [ ] A\n"), "3:1: the option needs an #id"},
    {FIELD("multi_select", "", "\n- [ ] A" OPTIONS(" ", " ")), "3:1: the option needs an #id"},
    {FIELD("multi_select", "", OPTIONS(" ", " ") OPTIONS(" ", " ")), "has two options 'a'"},
    {FIELD("checkboxes", "", OPTIONS("?", " ")), "3:4: an option\"s mark is"},
    {FIELD("table", "", ""), "needs columnIds"},
    {TABLE(" columnTypes=['string']", ""), "columnTypes needs"},
    {TABLE("", "|a|b|c|\n"), "5:6: table 'a' has no column for this cell"},
    {FORM(EMPTY("a") OPTIONS(" ", " ")), "3:1: this option is outside the form\"s fields"},
    {FORM(OPTIONS(" ", " ") "- [ ] C\n"), "5:1: the checkbox needs an #id"},
    {FORM("{% string-field id='a' label='L' %}{% /string-field %}"),
     "2:1: the tag string-field is retired and no longer supported; write field kind='string'"},
    {FORM("<!-- field-group id='g' -->"), "2:1: the tag field-group is retired"},
    {FORM("{% notes ref='f.x' /%}"), "nothing in the form has the id 'f.x'"},
    {FORM("{% notes ref='f' /%}{% notes ref='f' /%}"), "2:21: 'f' already has its notes"},
};

#define FILLED OPEN("string", "a", "") VALUE("v") CLOSE

static const example issues[] = {
    {FORM("Name: " FILLED "\n"), "'rule':'ownLines'"},
    {FORM(FILLED " <!-- why -->\n"), "'rule':'ownLines'"},
    {FORM("1. Name\n\n   " FILLED "\n"), "'rule':'ownLines'"},
    {FORM("Words\n    " FILLED "\n"), "'rule':'ownLines'"},
    {FIELD("single_select", " placeholder='p'", OPTIONS(" ", " ")), "{'id':'a','rule':'portable'"},
    {FORM("{% callout /%}\n"), "{'id':'f','rule':'portable'"},
    {TABLE(" columnTypes=['url', 'url']", "|mailto:a|[b](http://b)|\n"), "'issues':[\n]"},
    {FORM("- Item\n\nName\n  " FILLED " \nSay " EMPTY("b") "!\n"), "'issues':[\n]"},
    {FIELD("string", " required=true", ""), "'rule':'required'"},
    {FIELD("string", " maxLength=1 minLength=2", VALUE("\xC3\xA9")),
     "[\n{'id':'a','rule':'minLength','message':'the value is shorter than 2'}\n]"},
    {FIELD("string", " pattern='^\\\\d+$'", VALUE("12a")), "does not match"},
    {FIELD("string", " pattern='^\\\\d+(?=a)'", VALUE("12a")), "'issues':[\n]"},
    {FIELD("string", " pattern='^(a+)+$'", VALUE("aaaaaaaaaaaaaaaaaaaaaaaaaaaaaab")),
     "cannot be tested"},
    {FIELD("number", "", VALUE("0x10")), "is not a number"},
    {FIELD("number", " integer=true", VALUE("1.5")), "'rule':'integer'"},
    {FIELD("year", " max=2000", VALUE("2001")), "is above 2000"},
    {FIELD("date", "", VALUE("1900-02-29")), "is not a date"},
    {FIELD("date", " min='2000-03-01'", VALUE("2000-02-29")), "is before 2000-03-01"},
    {FIELD("url_list", "", VALUE("https://example.org\nftp://a")),
     "[\n{'id':'a','rule':'type','message':'item 2 is not"},
    {FIELD("string_list", " uniqueItems=true", VALUE("a\nb\na")), "repeats an item"},
    {FIELD("single_select", "", OPTIONS("x", "x")), "more than one option"},
    {FIELD("multi_select", " maxSelections=1", OPTIONS("x", "x")), "'rule':'maxSelections'"},
    {FIELD("checkboxes", " checkboxMode='simple' minDone=2", OPTIONS("x", " ")),
     "'rule':'minDone'"},
    {FIELD("checkboxes", " checkboxMode='simple'", OPTIONS("/", " ")), "'rule':'mark'"},
    {TABLE(" columnTypes=['url', {type: 'date', required: true}]", "|a||\n"),
     "y in row 1 is empty"},
    {"---\nmarkform:\n  spec: MF/9\n---\n" FORM(""), "'rule':'spec'"},
};

/* Each would make the form malformed if it were taken for a tag. */
static const char *const prose[] = {
    "```\n{% /form %}\n```\n",
    "````md\n```\n{% /form %}\n    ````\n~~~~\n````\n",
    "1. ~~~\n   {% /form %}\n   ~~~\n",
    "- item\n\n      ```\n      {% /form %}\n      ```\n",
    "> ```\n> {% /form %}\n",
    "Use ``a ` {% /form %}`` so.\n",
    "<!-- field notes -->\n<!-- /field or not -->\n",
    "{% callout %}{% fields x %}{% /callout %}\n",
    "<!-- checkboxes go here -->\n`{% string-field %}`\n",
    "- [ ] A task with no id\n",
};

static void assert_described(const example *e)
{
    const char *description = form_description(e->source);
    ck_assert_msg(strstr(description, e->expected) != NULL, "no %s in %s", e->expected,
                  description);
}

START_TEST(a_form_reads_as_written)
{
    assert_described(&readings[_i]);
}
END_TEST

START_TEST(a_malformed_form_names_place_and_cause)
{
    assert_described(&malformed[_i]);
}
END_TEST

START_TEST(an_unmet_constraint_is_reported)
{
    assert_described(&issues[_i]);
}
END_TEST

START_TEST(what_only_looks_like_a_tag_is_prose)
{
    lks_buffer source = {0};
    lks_buffer_printf(&source, "%s\n{%% form id='f' %%}\n%s%s", EMPTY("outside"), prose[_i],
                      "\\` " EMPTY("a") "{% /form %}" CLOSE);
    assert_described(&(example){source.bytes, "{'id':'f'}},\n{'tag':'field','id':'a'"});
    lks_buffer_free(&source);
}
END_TEST

START_TEST(a_form_past_a_limit_is_refused)
{
    const char *source = with_quotes_swapped(FORM(EMPTY("a")));
    lks_document_options options = {
        .limits = {.nodes = _i == 0 ? 5 : 0, .attributes = _i == 0 ? 0 : 2}, .is_plain_text = true};
    lks_document *document;
    lks_markform *form;
    lks_error error;
    ASSERT_OK(lks_document_open(source, strlen(source), &options, &document, NULL));
    ASSERT_OK(lks_markform_create(document, &form));
    ck_assert_int_eq(lks_markform_describe(form, lks_buffer_write, &(lks_buffer){0}, &error),
                     LKS_ERROR_LIMIT);
    ck_assert_ptr_nonnull(strstr(error.message, _i == 0 ? "(nodes)" : "(attributes)"));
    lks_markform_destroy(form);
    lks_document_destroy(document);
}
END_TEST

SUITE(markform_parse)
{
    ADD_TABLE_TEST(a_form_reads_as_written, readings);
    ADD_TABLE_TEST(a_malformed_form_names_place_and_cause, malformed);
    ADD_TABLE_TEST(an_unmet_constraint_is_reported, issues);
    ADD_TABLE_TEST(what_only_looks_like_a_tag_is_prose, prose);
    tcase_add_loop_test(tests, a_form_past_a_limit_is_refused, 0, 2);
}
