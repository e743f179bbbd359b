// Unpacks the meshes of `report/content/meshes.py`. Positions come out relative to the middle of their box.

const STEPS = 65535;
const KINDS = ["plane", "cylinder", "cone", "sphere", "torus", "freeform"];
const COLUMNS = 11; // of the table of surfaces

async function inflate(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

function runsOf(planes, lengths) {
  const count = planes.length / 4;
  const numbers = new Int32Array(count);
  for (let at = 0, value = 0; at < count; at++) {
    const low = planes[at] | (planes[count + at] << 8);
    const zigzag = low | (planes[2 * count + at] << 16) | (planes[3 * count + at] << 24);
    value += (zigzag >>> 1) ^ -(zigzag & 1);
    numbers[at] = value;
  }
  let end = 0;
  return lengths.map((length) => {
    end += length;
    return numbers.subarray(end - length, end);
  });
}

function pointsOf(grid, { low, high }) {
  const count = grid.length / 3;
  return Float32Array.from(grid, (_, at) => {
    const axis = at % 3;
    return (grid[axis * count + (at - axis) / 3] / STEPS - 0.5) * (high[axis] - low[axis]);
  });
}

/** Gives each face its own vertices, so that shading is smooth within a face and sharp between two. */
function splitByFace(points, triangles, faceStarts) {
  const copyOf = new Int32Array(points.length / 3).fill(-1);
  const index = new Uint32Array(triangles.length);
  const positions = [];
  for (let face = 0; face + 1 < faceStarts.length; face++) {
    const first = positions.length / 3;
    for (let at = 3 * faceStarts[face]; at < 3 * faceStarts[face + 1]; at++) {
      const vertex = triangles[at];
      if (copyOf[vertex] < first) {
        copyOf[vertex] = positions.length / 3;
        positions.push(points[3 * vertex], points[3 * vertex + 1], points[3 * vertex + 2]);
      }
      index[at] = copyOf[vertex];
    }
  }
  return { positions: new Float32Array(positions), index };
}

/** Weighted by corner angle: by area, the long slivers of a cylinder would show as stripes. */
function normalsOf(positions, index) {
  const normals = new Float32Array(positions.length);
  const [corner, one, other, normal] = [0, 1, 2, 3].map(() => new THREE.Vector3());
  for (let at = 0; at < index.length; at++) {
    const first = at - (at % 3);
    const start = 3 * index[at];
    corner.fromArray(positions, start);
    one.fromArray(positions, 3 * index[first + ((at + 1) % 3)]).sub(corner);
    other.fromArray(positions, 3 * index[first + ((at + 2) % 3)]).sub(corner);
    normal.crossVectors(one, other);
    normal.setLength(Math.atan2(normal.length(), one.dot(other)));
    normal.add(corner.fromArray(normals, start)).toArray(normals, start);
  }
  return normals;
}

function segmentsOf(lengths, chains, isWanted) {
  const pairs = [];
  let start = 0;
  lengths.forEach((length, edge) => {
    for (let at = start + 1; isWanted(edge) && at < start + length; at++) {
      pairs.push(chains[at - 1], chains[at]);
    }
    start += length;
  });
  return new Uint32Array(pairs);
}

/** A face's exact surface. `minor` is a torus's minor radius, or a cone's half angle. */
function surfaceOf(table, face) {
  const column = (_, at) => table[(at * table.length) / COLUMNS + face];
  const [kind, convex, radius, minor, area, ...frame] = Array.from({ length: COLUMNS }, column);
  return {
    kind: KINDS[kind],
    convex: convex > 0,
    radius,
    minor,
    area,
    origin: frame.slice(0, 3),
    axis: frame.slice(3),
  };
}

export async function unpackShape(row) {
  const [grid, triangles, faceStarts, lengths, smooth, chains] = runsOf(
    await inflate(row.packed),
    row.lengths,
  );
  const surfaces = new Float32Array((await inflate(row.surfaces)).buffer);
  const points = pointsOf(grid, row);
  const { positions, index } = splitByFace(points, triangles, faceStarts);
  const attribute = (values, size) => new THREE.BufferAttribute(values, size);
  const lines = (isWanted) => ({
    position: attribute(points, 3),
    index: attribute(segmentsOf(lengths, chains, isWanted), 1),
  });
  return {
    middle: row.low.map((low, axis) => (low + row.high[axis]) / 2),
    reach: Math.hypot(...row.low.map((low, axis) => row.high[axis] - low)) / 2,
    faceStarts,
    surfaceOf: (face) => surfaceOf(surfaces, face),
    surface: {
      position: attribute(positions, 3),
      normal: attribute(normalsOf(positions, index), 3),
      index: attribute(index, 1),
    },
    sharpEdges: lines((edge) => !smooth[edge]),
    smoothEdges: lines((edge) => smooth[edge]),
  };
}
