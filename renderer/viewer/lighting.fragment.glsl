// Lights the particles as one surface, whose slope is read from the depth buffer. Without it, a cloud looks flat.
precision highp float;

uniform sampler2D picture;
uniform highp sampler2D depths;
// How far to look for the slope, in shares of the picture's width and height.
uniform vec2 reach;
// The same distance in the units of the depth buffer.
uniform float reachInDepth;

varying vec2 vUV;

void main() {
  vec4 drawn = texture2D(picture, vUV);
  vec3 colour = drawn.rgb;
  float own = texture2D(depths, vUV).r;
  if (own < 1.0) {
    vec2 slope = vec2(0.0);
    float shade = 0.0;
    for (int i = 0; i < 8; i++) {
      vec2 direction = vec2(cos(0.7854 * float(i)), sin(0.7854 * float(i)));
      float farther = (textureLod(depths, vUV + reach * direction, 0.0).r - own) / reachInDepth;
      // A jump in depth is an edge and not a slope. What lies behind one is shaded.
      slope += 0.25 * direction * clamp(farther, -2.0, 2.0);
      shade += 0.125 * smoothstep(2.5, 6.0, -farther);
    }
    float facing = dot(normalize(vec3(slope, 1.0)), normalize(vec3(-0.4, 0.55, 0.73)));
    colour *= 1.0 - 0.6 * shade;
    // A membrane has normals, and has lit itself. Walls in front of it add to its alpha.
    if (drawn.a > 0.95) colour = colour * (0.68 + 0.42 * facing) + 0.1 * pow(max(facing, 0.0), 6.0);
  }
  gl_FragColor = vec4(colour, 1.0);
}
