/* The grammar's rules for style sheets, text, images, patterns, markers, masks and filters. */
#include "generate/grammar.h"

const lks_rule lks_feature_rules[] = {
    /* Style sheets */
    {"class", "k{1..3}|k{1..3}|k{1..3} k{1..3}"},
    {"compound", ".k{1..3}|.k{1..3}|rect|circle|path|g|text|*|#{id}|#{id}|[fill]|[x='{x}']|"
                 "[class\\~=k{1..3}]|rect.k{1..3}|:first-child|g:last-child"},
    {"selector", ".k{1..3}|.k{1..3}|{compound}|{compound}|"
                 "{compound} {compound}|{compound} > {compound}|"
                 "{compound}+{compound}|{compound} \\~ {compound}|{compound}, {compound}"},
    {"rule", "{selector} \\{ {declaration} \\}|{selector}\\{{declaration};{declaration}\\}|"
             "{selector} \\{ fill: {color}; {declaration} \\}|/* {selector} */"},
    {"sheet",
     "<style>^{rule}^{rule}^</style>|<style type~`text/css`><![CDATA[{rule}^{rule}]]></style>|"
     "<style>{rule}</style>"},
    {"css-function",
     "translate({-20..20}px, {-20..20}px)|rotate({-30..30}deg)|scale({scale})|none"},
    {"rare-declaration",
     "transform:{css-function}|transform: {css-function}|transform:{css-function} !important|"
     "transform-origin:{@transform-origin}|mix-blend-mode:{@mode}|isolation:isolate|"
     "paint-order:{@paint-order}|filter:{filter-function}|mask:{@mask}|marker:{@marker-end}|"
     "font-size:{@font-size}|font-weight:{@font-weight}|text-anchor:{@text-anchor}|"
     "visibility:{@visibility}"},
    {"filter-function", "blur({1..3}px)|grayscale({fraction})|hue-rotate({0..359}deg)|"
                        "drop-shadow({-4..4}px 3px {0..2}px {color})|invert(1) opacity(.7)"},
    {"@class", "{class}"},
    {"@transform-origin", "center|{x} {y}|50% 0|left bottom"},
    {"@mix-blend-mode", "{@mode}"},
    {"@paint-order", "stroke|markers stroke|normal|fill markers"},
    {"feature-attribute",
     " class~`{class}`| class~`{class}`| mask~`{@mask}`| marker-end~`{@marker-end}`|"
     " marker-mid~`{@marker-end}`| paint-order~`{@paint-order}`| font-weight~`{@font-weight}`|"
     " transform-origin~`{@transform-origin}`| text-anchor~`{@text-anchor}`|"
     " letter-spacing~`{@letter-spacing}`| text-decoration~`{@text-decoration}`|"
     " systemLanguage~`{@systemLanguage}`| shape-rendering~`crispEdges`| xml:space~`preserve`"},
    {"@systemLanguage", "en|fr|de, en-GB"},

    /* Text */
    {"@font-family", "serif|sans-serif|DejaVu Serif|Unknown, serif"},
    {"@font-weight", "bold|normal|bolder|{1..9}00"},
    {"@text-anchor", "start|middle|end"},
    {"@text-decoration", "underline|line-through|overline underline|none"},
    {"@letter-spacing", "{-1..4}|0.{1..3}em|normal"},
    {"@baseline-shift", "sub|super|{-5..5}"},
    {"@dx", "{-6..6}|{0..5} {0..5}"},
    {"@dy", "{-6..6}|{-4..4},{-4..4}"},
    {"@rotate", "{-40..40}|{0..30} {0..30} {0..30}"},
    {"@startOffset", "{0..30}|{0..60}%"},
    {"@textLength", "{size}"},
    {"span", "{words}|{words}| <tspan{maybe-id} fill~`{@fill}`>{words}</tspan>|"
             "<tspan dy~`{@dy}` font-weight~`{@font-weight}`>{words}</tspan>|"
             "<tspan x~`{x}` y~`{y}` rotate~`{@rotate}`>{words}</tspan>|"
             "<tspan baseline-shift~`{@baseline-shift}` class~`{class}`>{words}</tspan>|"
             "\xD7\xA9\xD7\x9C\xD7\x95\xD7\x9D|<tref xlink:href~`#{id}`/>"},
    {"text", "<text{maybe-id} x~`{x}` y~`{y}` font-size~`{12..30}`{look}>{span}{span}</text>|"
             "<text{maybe-id} x~`{x}` y~`{y}` text-anchor~`{@text-anchor}`"
             " text-decoration~`{@text-decoration}` font-family~`{@font-family}`>{span}</text>|"
             "<text{maybe-id}{look}><textPath href~`#{track-id}` startOffset~`{@startOffset}`>"
             "{span}</textPath></text>"},
    {"track-id", "track1|track1|{id}"},

    /* Images */
    {"picture",
     "data:image/png;base64,"
     "iVBORw0KGgoAAAANSUhEUgAAAAIAAAACCAYAAABytg0kAAAAGklEQVR42mP4"
     "z8Dwn2EBw38mRob/jf81GBgAPXYGSJ1LVmcAAAAASUVORK5CYII=|"
     "data:image/svg+xml,%3Csvg viewBox=%220 0 9 9%22%3E%3Ccircle r=%22{4..9}%22/%3E%3C/svg%3E|"
     "missing.png"},
    {"image", "<image{maybe-id} x~`{x}` y~`{y}` width~`{size}` height~`{size}`"
              " preserveAspectRatio~`{@preserveAspectRatio}` href~`{picture}`{maybe-transform}"
              "{maybe-effect}/>"},

    /* Patterns, markers and masks */
    {"@mask", "url(#mask1)|url(#mask1)|url(#{id})|none"},
    {"@marker-end", "url(#marker1)|url(#marker1)|url(#{id})|none"},
    {"@marker-start", "{@marker-end}"},
    {"@marker-mid", "{@marker-end}"},
    {"@orient", "auto|auto-start-reverse|{0..359}"},
    {"@markerUnits", "strokeWidth|userSpaceOnUse"},
    {"@markerWidth", "{2..8}"},
    {"@markerHeight", "{2..8}"},
    {"@patternUnits", "{units}"},
    {"@maskUnits", "{units}"},
    {"@maskContentUnits", "{units}"},
    {"@patternTransform", "{@gradientTransform}"},
    {"pattern",
     "<pattern id~`paint4` width~`{6..20}` height~`{6..20}` patternUnits~`userSpaceOnUse`"
     " patternTransform~`{@patternTransform}`>"
     "<rect{maybe-id} width~`{3..9}` height~`{3..9}` fill~`{@fill}`/></pattern>"},
    {"marker",
     "<marker id~`marker1` viewBox~`0 0 9 9` refX~`{0..9}` refY~`4` orient~`{@orient}`"
     " markerWidth~`{@markerWidth}`><path{maybe-id} d~`M0 0L9 4L0 9z` fill~`{marker-paint}`/>"
     "</marker>"},
    {"marker-paint", "{color}|context-stroke"},
    {"mask", "<mask id~`mask1`><{outline}{maybe-id} fill~`white`/>"
             "<circle cx~`50%` cy~`50%` r~`40%` fill~`{@fill}`/></mask>|"
             "<mask id~`mask1` maskContentUnits~`objectBoundingBox` mask-type~`alpha`>"
             "<circle cx~`.5` cy~`.5` r~`.{3..6}`/></mask>"},

    /* Filters */
    {"@in", "SourceGraphic|SourceAlpha|r{1..2}"},
    {"@in2", "{@in}"},
    {"@result", "r{1..2}"},
    {"@mode", "multiply|screen|darken|difference|hue|normal"},
    {"@flood-color", "{color}"},
    {"@flood-opacity", "{fraction}"},
    {"@lighting-color", "{color}"},
    {"@primitiveUnits", "{units}"},
    {"@color-interpolation-filters", "sRGB|linearRGB"},
    {"@radius", "{0..3}|1 {0..3}"},
    {"@baseFrequency", "0.0{1..9}|0.{1..3} 0.05"},
    {"composition", "over|in|out|atop|xor"},
    {"light", "<feDistantLight azimuth~`{0..359}` elevation~`{20..80}`/>|"
              "<fePointLight x~`{x}` y~`{y}` z~`{10..60}`/>|"
              "<feSpotLight x~`{x}` y~`{y}` z~`50` pointsAtX~`{x}` limitingConeAngle~`{20..70}`/>"},
    {"primitive",
     "<feOffset dx~`{-9..9}` dy~`{-9..9}` result~`{@result}`/>|"
     "<feGaussianBlur in~`{@in}` stdDeviation~`{@stdDeviation}`/>|"
     "<feFlood flood-color~`{color}` flood-opacity~`{fraction}` result~`{@result}`/>|"
     "<feBlend in2~`{@in}` mode~`{@mode}`/>|<feComposite in2~`{@in}` operator~`{composition}`/>|"
     "<feComposite in2~`{@in}` operator~`arithmetic` k2~`.{1..9}` k3~`.{1..9}`/>|"
     "<feColorMatrix type~`hueRotate` values~`{0..359}`/>|"
     "<feComponentTransfer><feFuncR type~`table` tableValues~`1 0.{0..9}`/>"
     "<feFuncA type~`linear` slope~`.{3..9}`/></feComponentTransfer>|"
     "<feMerge><feMergeNode/><feMergeNode in~`{@in}`/></feMerge>|"
     "<feMorphology operator~`dilate` radius~`{@radius}`/>|"
     "<feDropShadow dx~`{-5..5}` stdDeviation~`{0..3}` flood-color~`{color}`/>|"
     "<feConvolveMatrix order~`3` kernelMatrix~`0 -1 0 -1 {4..6} -1 0 -1 0`/>|"
     "<feTurbulence baseFrequency~`{@baseFrequency}` seed~`{0..9}` result~`{@result}`/>|"
     "<feDisplacementMap in~`SourceGraphic` in2~`{@in}` scale~`{2..12}`/>|"
     "<feOffset x~`{x}` y~`{y}` width~`{size}` height~`{size}`/><feTile/>|<feImage href~`#{id}`/>|"
     "<feDiffuseLighting lighting-color~`{color}`>{light}</feDiffuseLighting>|"
     "<feSpecularLighting specularExponent~`{1..20}`>{light}</feSpecularLighting>"},
    {"filter", "<filter id~`filter3` color-interpolation-filters~`{@color-interpolation-filters}`>"
               "{primitive}{primitive}</filter>"},

    {"features", "^{pattern}^{marker}^{mask}^{filter}^<path id~`track1` d~`{@d}`/>"},
    {NULL, NULL},
};
