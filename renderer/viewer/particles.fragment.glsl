precision highp float;

uniform float picking;
uniform float depthPerUnit;
uniform sampler2D colourMap;

flat varying vec4 colour;
varying float share;
#ifdef SURFACE
uniform vec4 clipPlanes[MOST_CLIP_PLANES];
uniform vec3 toward;
uniform vec3 lamp;
varying vec3 place;
varying vec3 normal;
varying float hidden;
#else
varying float radius;
varying float pixels;
#endif

void main() {
  float light = 1.0;
  // The last pass lights only what asks for it.
  float unlit = 1.0;
#ifdef SURFACE
  // Both sides are lit alike.
  light = 0.6 + 0.46 * dot(normalize(normal), lamp) * (dot(normal, toward) < 0.0 ? -1.0 : 1.0);
  unlit = 0.0;
  if (hidden > 0.5) discard;
  for (int i = 0; i < MOST_CLIP_PLANES; i++) {
    if (dot(clipPlanes[i].xyz, place) > clipPlanes[i].w) discard;
  }
#else
  vec2 across = 2.0 * gl_PointCoord - 1.0;
#ifdef ONE_DIMENSION
  if (abs(across.x) > pixels) discard;
#else
  float squared = dot(across, across);
  if (squared > 1.0 && pixels > 1.5) discard;
  vec3 outward = vec3(across.x, -across.y, sqrt(max(0.0, 1.0 - squared)));
#ifdef FLAT
  // A pixel goes to the nearest particle, so that a large one does not cover its small neighbours.
  gl_FragDepth = gl_FragCoord.z + (sqrt(squared) * radius - 1.0) * depthPerUnit;
#else
  // Each point is drawn as a ball, so that neighbours and walls cut it where they should.
  gl_FragDepth = gl_FragCoord.z - outward.z * radius * depthPerUnit;
#endif
  // The shading is faint, to keep colours true to the legend, and fades where it would only shimmer.
  light = 1.0 - 0.36 * smoothstep(2.0, 7.0, pixels) * (1.0 - dot(outward, vec3(-0.25, 0.35, 0.903)));
#endif
#endif
  vec3 hue = share < 0.0 ? colour.rgb : texelFetch(colourMap, ivec2(int(share * 255.0 + 0.5), 0), 0).rgb;
  gl_FragColor = picking > 0.0 ? colour : vec4(light * hue, unlit);
}
