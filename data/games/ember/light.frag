// Darkness, which each lamp thins and warms. A lamp is x, y and its reach, in the screen's pixels.
uniform vec3 lamps[8];
varying vec2 texcoord;

void main() {
  vec2 place = texcoord * vec2(480.0, 272.0);
  float light = 0.0;
  for (int i = 0; i < 8; i++) {
    vec2 away = (place - lamps[i].xy) / lamps[i].z;
    float near = max(1.0 - dot(away, away), 0.0);
    light += near * near;
  }
  float dark = 0.62 / (1.0 + 5.0 * light * light + 2.0 * light);
  float glow = 0.24 * light * light / (1.5 + light * light);
  vec3 colour = (vec3(0.02, 0.02, 0.09) * dark + vec3(1.0, 0.5, 0.15) * glow) / (dark + glow);
  gl_FragColor = vec4(colour, dark + glow);
}
