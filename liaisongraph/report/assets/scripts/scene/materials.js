// Shaders for instanced parts. The lights are fixed to the camera, so every view is lit alike.

/** The plane beyond which parts are cut away: a normal and an offset. */
export const cut = { value: new THREE.Vector4(0, 0, 0, 1) };

const VERTEX = `
  attribute vec4 column0, column1, column2, column3;
  attribute vec4 tint;
  attribute float partNumber;
  varying vec4 colour;
  varying vec3 facing, spot;
  varying float number;
  void main() {
    mat4 placement = mat4(column0, column1, column2, column3);
    vec4 placed = placement * vec4(position, 1.0);
    colour = tint;
    number = partNumber;
    spot = placed.xyz;
    facing = mat3(viewMatrix) * mat3(placement) * normal;
    gl_Position = projectionMatrix * viewMatrix * placed;
  }`;

const LIGHTING = `
  vec3 lit(vec3 base, vec3 n) {
    vec3 key = normalize(vec3(-0.42, 0.62, 0.66));
    float light = 0.27 + 0.11 * n.y + 0.6 * max(dot(n, key), 0.0) + 0.2 * max(n.z, 0.0)
      + 0.1 * max(dot(n, normalize(vec3(0.8, -0.2, 0.5))), 0.0);
    float gloss = 0.13 * pow(max(dot(n, normalize(key + vec3(0.0, 0.0, 1.0))), 0.0), 36.0);
    return pow(pow(base, vec3(2.2)) * light + gloss, vec3(1.0 / 2.2));
  }`;

function material(colour, options) {
  const fragmentShader = `
    uniform vec4 cut;
    varying vec4 colour;
    varying vec3 facing, spot;
    varying float number;
    ${LIGHTING}
    void main() {
      if (dot(cut.xyz, spot) > cut.w) discard;
      vec3 n = normalize(facing + vec3(0.0, 0.0, 1e-9));
      gl_FragColor = ${colour};
    }`;
  return new THREE.ShaderMaterial({ vertexShader: VERTEX, fragmentShader, uniforms: { cut }, ...options });
}

const BEHIND_EDGES = { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 };
const SEE_THROUGH = { transparent: true, depthWrite: false };
// Or the many lines of a modelled thread would add up to black.
const ONCE_A_PIXEL = {
  stencilWrite: true,
  stencilRef: 1,
  stencilFunc: THREE.NotEqualStencilFunc,
  stencilZPass: THREE.ReplaceStencilOp,
};
const TINT = "mix(lit(colour.rgb, n * sign(n.z)), colour.rgb, 0.4)";
const DIGITS = "mod(floor((floor(number + 0.5) + 1.0) / vec3(65536.0, 256.0, 1.0)), 256.0) / 255.0";

export const MATERIALS = {
  solid: material("vec4(lit(colour.rgb, n), 1.0)", BEHIND_EDGES),
  faded: material("vec4(lit(colour.rgb, n), colour.a * (1.5 - 0.7 * abs(n.z)))", SEE_THROUGH),
  sharpEdge: material("vec4(colour.rgb * 0.24, 0.9)", SEE_THROUGH),
  smoothEdge: material("vec4(colour.rgb * 0.3, 0.28)", SEE_THROUGH),
  fadedEdge: material("vec4(colour.rgb * 0.55, min(0.08 + colour.a * (1.2 + 10.0 * colour.a), 0.8))", {
    ...SEE_THROUGH,
    ...ONCE_A_PIXEL,
  }),
  marked: material(`vec4(${TINT}, colour.a)`, { ...SEE_THROUGH, side: THREE.DoubleSide }),
  markedBehind: material(`vec4(${TINT}, 0.35 * colour.a)`, {
    ...SEE_THROUGH,
    side: THREE.DoubleSide,
    depthFunc: THREE.GreaterDepth,
  }),
  number: material(`vec4(${DIGITS}, 1.0)`, { side: THREE.DoubleSide }),
};

/** A symbol's far side, swollen and white, which sets it off from whatever lies behind it. */
export const HALO = new THREE.ShaderMaterial({
  side: THREE.BackSide,
  vertexShader: `void main() {
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position + 0.05 * normal, 1.0);
  }`,
  fragmentShader: "void main() { gl_FragColor = vec4(1.0); }",
});

export function symbolMaterial(colour) {
  return new THREE.ShaderMaterial({
    uniforms: { base: { value: new THREE.Color(colour) } },
    vertexShader: `
      varying vec3 facing;
      void main() {
        facing = normalMatrix * normal;
        gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
      }`,
    fragmentShader: `
      uniform vec3 base;
      varying vec3 facing;
      ${LIGHTING}
      void main() { gl_FragColor = vec4(lit(base, normalize(facing)), 1.0); }`,
  });
}

const STENCILLED = { side: THREE.DoubleSide, stencilWrite: true };
const COUNTING = new THREE.MeshBasicMaterial({
  ...STENCILLED,
  colorWrite: false,
  depthTest: false,
  stencilZPass: THREE.InvertStencilOp,
});
const OUTLINE = new THREE.LineBasicMaterial({ color: "#222932", transparent: true });
const hatchings = new Map();

function hatching(colour, slant) {
  return new THREE.ShaderMaterial({
    ...STENCILLED,
    ...BEHIND_EDGES,
    stencilFunc: THREE.NotEqualStencilFunc,
    stencilZFail: THREE.ZeroStencilOp,
    stencilZPass: THREE.ZeroStencilOp,
    uniforms: {
      base: { value: new THREE.Color(colour) },
      slant: { value: new THREE.Vector2(1, slant).divideScalar(Math.min(devicePixelRatio, 2)) },
    },
    fragmentShader: `
      uniform vec3 base;
      uniform vec2 slant;
      void main() {
        float clear = smoothstep(0.2, 1.2, abs(mod(dot(gl_FragCoord.xy, slant), 8.0) - 4.0));
        gl_FragColor = vec4(mix(base * 0.7, mix(base, vec3(1.0), 0.25), clear), 1.0);
      }`,
  });
}

export function cutFaceMaterials(colour, slant) {
  const key = `${colour} ${slant}`;
  if (!hatchings.has(key)) hatchings.set(key, hatching(colour, slant));
  return { counting: COUNTING, hatching: hatchings.get(key), outline: OUTLINE };
}
