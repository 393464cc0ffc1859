precision highp float;

uniform float picking;
uniform float depthPerUnit;

varying vec4 colour;
varying float radius;
varying float size;

void main() {
  vec2 across = 2.0 * gl_PointCoord - 1.0;
  float light = 1.0;
#ifdef ONE_DIMENSION
  if (abs(across.x) > size) discard;
#else
  float squared = dot(across, across);
  if (squared > 1.0 && size > 1.5) discard;
  // Each point is drawn as a ball, so that neighbours and walls cut it where they should.
  vec3 outward = vec3(across.x, -across.y, sqrt(max(0.0, 1.0 - squared)));
  gl_FragDepth = gl_FragCoord.z - outward.z * radius * depthPerUnit;
  // The shading is faint, to keep colours true to the legend, and fades where it would only shimmer.
  light = 1.0 - 0.36 * smoothstep(2.0, 7.0, size) * (1.0 - dot(outward, vec3(-0.25, 0.35, 0.903)));
#endif
  gl_FragColor = picking > 0.0 ? colour : vec4(light * colour.rgb, 1.0);
}
