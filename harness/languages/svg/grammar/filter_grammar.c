/* Filters: their functions, primitives and lights. */
#include "languages/svg/grammar/grammar.h"

const lks_grammar_row lks_filter_grammar[] = {
    {"blur", "url(#blur1)|url(#blur2)|url(#blur2)"},
    {"@filter",
     "{blur}|{blur}|{blur}|blur({1..3}px)|url(#{id})|none|"
     "{?filters}url(#filter{1..2})|{?filters}url(#filter{1..2})|{?filters}url(#filter{1..2})|"
     "{?filters}{filter-function}|{?filters}{filter-function} {filter-function}"},
    {"filter-function",
     "blur({1..3}px)|grayscale({fraction})|hue-rotate({0..359}deg)|"
     "drop-shadow({-4..4}px 3px {0..2}px {color})|drop-shadow({color} 2px {-4..4}px)|invert(1)|"
     "opacity(.7)|brightness({scale})|contrast({50..200}%)|saturate({scale})|sepia()|url(#blur1)"},
    {"@in", "SourceGraphic|SourceGraphic|SourceAlpha|r{1..2}|r{1..2}|BackgroundImage"},
    {"@in2", "{@in}"},
    {"@result", "r{1..2}"},
    {"@flood-color", "{color}"},
    {"@flood-opacity", "{fraction}"},
    {"@lighting-color", "{color}"},
    {"@filter.x", "-{0..50}%"},
    {"@filter.y", "-{0..50}%"},
    {"@filter.width", "{90..200}%"},
    {"@filter.height", "{90..200}%"},
    {"@filter.href", "#filter{1..2}|#blur1"},
    {"@feImage.href", "#{id}|{picture}"},
    {"@feOffset.dx", "{-9..9}"},
    {"@feOffset.dy", "{-9..9}"},
    {"@feDropShadow.dx", "{-5..5}"},
    {"@feDropShadow.dy", "{-5..5}"},
    {"@stdDeviation", "{1..6}|{1..6}|0.{3..9}|{1..9} {0..3}"},
    {"@radius", "{0..3}|1 {0..3}"},
    {"row", "{weight} {weight} {weight} {0..1} 0"},
    {"weight", "0|1|.{1..9}|-.{1..5}"},
    {"@values", "{0..359}|.{1..9}|{row} {row} {row} {row}"},
    {"@tableValues", "1 0.{0..9}|0 {weight} 1|{weight}|"},
    {"@slope", "{weight}"},
    {"@intercept", "{weight}"},
    {"@amplitude", "{scale}"},
    {"@exponent", "{scale}"},
    {"@k1", "{weight}"},
    {"@k2", "{weight}"},
    {"@k3", "{weight}"},
    {"@k4", "0|0|.{1..3}"},
    {"@order", "3|3|2|3 1"},
    {"@kernelMatrix", "0 -1 0 -1 {4..6} -1 0 -1 0|1 {weight} -1 1|1 {weight} 1"},
    {"@divisor", "{0..9}"},
    {"@bias", "0|.{1..5}"},
    {"@targetX", "{0..3}"},
    {"@targetY", "{0..2}"},
    {"@surfaceScale", "{-2..9}"},
    {"@diffuseConstant", "{scale}"},
    {"@specularConstant", "{scale}"},
    {"@specularExponent", "{0..20}"},
    {"@azimuth", "{0..359}"},
    {"@elevation", "{20..80}"},
    {"@z", "{10..60}"},
    {"@pointsAtX", "{x}"},
    {"@pointsAtY", "{y}"},
    {"@pointsAtZ", "{-9..9}"},
    {"@limitingConeAngle", "{20..70}"},
    {"@scale", "{2..12}"},
    {"@baseFrequency", "0.0{1..9}|0.{1..3} 0.05"},
    {"@numOctaves", "{0..3}"},
    {"@seed", "{-2..9}"},
    {"light", "<feDistantLight{+azimuth}{+elevation}/>|<fePointLight{+x}{+y}{+z}/>|"
              "<feSpotLight{+x}{+y}{+z}{+pointsAtX}{maybe-own}{maybe-own}/>"},
    {"transfer",
     "{+type=table}{+tableValues}|{+type=discrete}{+tableValues}|"
     "{+type=linear}{+slope}{maybe-own}|{+type=gamma}{+amplitude}{+exponent}|{+type}{maybe-own}"},
    {"channel",
     "<feFuncR{transfer}/>|<feFuncG{transfer}/>|<feFuncB{transfer}/>|<feFuncA{transfer}/>"},
    {"merge-node", "<feMergeNode/>|<feMergeNode{+in}/>"},
    {"wiring", "{maybe-own}|{+result}{maybe-own}|{+in}{maybe-own}|{+color-interpolation-filters}"},
    {"primitive",
     "<feOffset{+dx}{+dy}{wiring}/>|<feGaussianBlur{+stdDeviation}{wiring}/>|"
     "<feFlood{+flood-color}{+flood-opacity}{wiring}/>|<feBlend{+in2}{+mode}{wiring}/>|"
     "<feComposite{+in2}{+operator}{wiring}/>|"
     "<feComposite{+in2}{+operator=arithmetic}{+k2}{+k3}{wiring}/>|"
     "<feColorMatrix{+type}{+values}{wiring}/>|<feColorMatrix{+values={row} {row} {row} {row}}/>|"
     "<feComponentTransfer{wiring}>{channel}{channel}</feComponentTransfer>|"
     "<feMerge{wiring}>{merge-node}{merge-node}</feMerge>|"
     "<feMorphology{+operator}{+radius}{wiring}/>|"
     "<feDropShadow{+dx}{+stdDeviation={0..3}}{+flood-color}{wiring}/>|"
     "<feConvolveMatrix{+kernelMatrix=0 -1 0 -1 {4..6} -1 0 -1 0}{+edgeMode}{maybe-own}"
     "{wiring}/>|<feTurbulence{+baseFrequency}{maybe-own}{wiring}/>|"
     "<feDisplacementMap{+in2}{+scale}{wiring}/>|<feOffset{box}/><feTile{wiring}/>|"
     "<feImage{+href}{wiring}/>|"
     "<feDiffuseLighting{+lighting-color}{wiring}>{light}</feDiffuseLighting>|"
     "<feSpecularLighting{+specularExponent}{wiring}>{light}</feSpecularLighting>"},
    {"displacement",
     "|<feOffset{+dx={-30..30}}{+dy={-30..30}}/>|<feOffset{+dx={-30..30}}{+dy={-30..30}}/>"},
    {"blurs", "{?blurs}^<filter{+id=blur1}><feGaussianBlur{+stdDeviation}/></filter>"
              "^<filter{+id=blur2}{+x=-75%}{+y=-75%}{+width=250%}{+height=250%}"
              "{+color-interpolation-filters=sRGB}>"
              "<feGaussianBlur{+stdDeviation={3..9}}/>{displacement}</filter>"},
    {"filters",
     "{?filters}"
     "^<filter{+id=filter1}{maybe-own}>{primitive}<feOffset{+result}/>{primitive}</filter>"
     "^<filter{+id=filter2}{+color-interpolation-filters}{maybe-own}>{primitive}</filter>"},
    {"in:filter",
     "<feOffset{+dx}{+dy}/>|{?filters}{primitive}|{?filters}{primitive}|{?filters}{primitive}"},
    {"in:feMerge", "{merge-node}"},
    {"in:feComponentTransfer", "{channel}"},
    {"in:feDiffuseLighting", "{light}"},
    {"in:feSpecularLighting", "{light}"},
    {NULL, NULL},
};
