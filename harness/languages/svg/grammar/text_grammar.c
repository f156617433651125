/* Text elements and their properties. */
#include "languages/svg/grammar/grammar.h"

const lks_grammar_row lks_text_grammar[] = {
    {"words", "label|Wave to|R&amp;D|a &lt; b|&#65;&#x42;|it's \"so\"|1 > 0|  two^words |"
              "{?unicode}{foreign-words}|{?unicode}{foreign-words}|{?entities}&name;"},
    {"foreign-words",
     "caf\xC3\xA9 \xF0\x9F\x98\x80|\xD7\xA9\xD7\x9C\xD7\x95\xD7\x9D|"
     "\xD8\xB3\xD9\x84\xD8\xA7\xD9\x85 12|\xE6\x97\xA5\xE6\x9C\xAC|e\xCC\x81 office|"
     "\xCE\xA9\xD0\xAF|&#x1F600;&#x200D;&#xA0;|&#9;&#13;&#10;"},
    {"@font-family",
     "serif|sans-serif|monospace|DejaVu Serif|Unknown, serif|&quot;DejaVu Sans&quot;|"
     "&apos;DejaVu Serif&apos;|&quot;Ada&apos;s &lt;1>&quot;, serif"},
    {"@font-size",
     "{8..30}|{8..30}|{50..200}%|larger|{?units}{1..2}.{0..9}em|{?typography}small|{?oddities}0"},
    {"@font-size-adjust", "0.{3..7}|none"},
    {"@font-weight", "bold|normal|bolder|lighter|{1..9}00"},
    {"@font", "{10..24}px serif|italic bold {10..24}px/1.2 sans-serif|"
              "small-caps condensed 120% DejaVu Serif|bold"},
    {"@text-decoration", "underline|line-through|overline underline|none|blink"},
    {"@letter-spacing", "{-1..4}|0.{1..3}em|normal"},
    {"@word-spacing", "{-2..9}|normal"},
    {"@baseline-shift", "sub|super|{-5..5}|{10..40}%"},
    {"@text.x", "{x}|{x}|{x} {x} {x}"},
    {"@text.y", "{y}|{y}|{y},{y}"},
    {"@dx", "{-6..6}|{0..5} {0..5}"},
    {"@dy", "{-6..6}|{-4..4},{-4..4}"},
    {"@rotate", "{-40..40}|{0..30} {0..30} {0..30}"},
    {"@startOffset", "{0..30}|{0..60}%"},
    {"@textLength", "{size}|{40..120}"},
    {"@path", "{@d}"},
    {"@textPath.href", "#track1|#track1|#{id}"},
    {"text-attribute",
     "{+font-size}|{+font-weight}|{+font-family}|{+text-anchor}|{+text-decoration}|"
     "{+letter-spacing}|{+xml:space}|{?typography}{fine-attribute}|{?typography}{fine-attribute}|"
     "{?typography}{fine-attribute}|{?typography}{own-attribute}"},
    {"fine-attribute",
     "{+writing-mode}|{+direction}|{+unicode-bidi}{+direction}|{+dominant-baseline}|"
     "{+alignment-baseline}|{+baseline-shift}|{+word-spacing}|{+font-variant}|{+font-style}|"
     "{+font-stretch}|{+font-size-adjust}|{+textLength}{+lengthAdjust}|{+rotate}|"
     "{+style={text-declaration}}"},
    {"text-declaration",
     "font-size:{@font-size}|font-weight:{@font-weight}|text-anchor:{@text-anchor}|"
     "font-family:{@font-family}|font:{@font}|font-kerning:{@font-kerning}"},
    {"text-look", "|{text-attribute}|{text-attribute}{text-attribute}|"
                  "{?typography}{fine-attribute}{fine-attribute}"},
    {"span",
     "{words}|{words}|{words}| <tspan{maybe-id}{+fill}{maybe-class}>{words}</tspan>|"
     "<tspan{+dy}{text-look}>{words}</tspan>|<tspan{+x}{+y}{text-look}>{words}</tspan>|"
     "{?typography}<tspan{fine-attribute}>{words}<tspan{text-look}{maybe-rare}>{words}</tspan>"
     "</tspan>|{?uses}<tref{+xlink:href}{maybe-own}/>|{?asides}{text-aside}"},
    {"text-aside", "<![CDATA[a<b]]>|<!--n-->|<a>{words}</a>|<title>{words}</title>|<tspan/>"},
    {"text-path", "<textPath{+href}{+startOffset}{maybe-own}>{span}</textPath>|"
                  "<textPath{+path}{+side}>{span}</textPath>"},
    {"text", "<text{maybe-id}{+x}{+y}{+font-size={12..30}}{text-look}{look}>{span}{span}</text>|"
             "<text{maybe-id}{+x}{+y}{text-look}>{span}</text>|"
             "<text{maybe-id}{+x}{+y}{text-look}{look}>{span}</text>|"
             "<text{maybe-id}{text-look}{look}>{text-path}</text>"},
    {"tracks", "{?text}^<path{+id=track1}{+d}{+fill=none}{maybe-transform}/>"},
    {"in:text", "{span}|{span}|{text-path}"},
    {"in:tspan", "{span}"},
    {"in:textPath", "{span}"},
    {"in:title", "{words}"},
    {"in:desc", "{words}"},
    {NULL, NULL},
};
