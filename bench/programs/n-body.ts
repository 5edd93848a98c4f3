/** Five bodies under gravity: float arithmetic, and writes to the fields of records in an array. */

import type { Program } from "./program.js";

export const nBody: Program = {
  name: "n-body",
  size: 5_000,

  ava: `
record Body (x: Float64, y: Float64, z: Float64, vx: Float64, vy: Float64, vz: Float64, mass: Float64)

fn planet: (distance: Float64) => Body
    Body(distance, 0.1, distance / 50, 0.01, 6.28 / distance.sqrt(), 0.02, 0.04 / distance)
end fn

fn advance: (mut bodies: Array[Body], dt: Float64) => ()
    for i in 1.to(bodies.length)
        for j in (i + 1).to(bodies.length)
            let dx := bodies[i].x - bodies[j].x
            let dy := bodies[i].y - bodies[j].y
            let dz := bodies[i].z - bodies[j].z
            let squared := dx * dx + dy * dy + dz * dz
            let pull := dt / (squared * squared.sqrt())
            let on_i := bodies[j].mass * pull
            let on_j := bodies[i].mass * pull
            bodies[i].vx -= dx * on_i
            bodies[i].vy -= dy * on_i
            bodies[i].vz -= dz * on_i
            bodies[j].vx += dx * on_j
            bodies[j].vy += dy * on_j
            bodies[j].vz += dz * on_j
        end for
    end for
    for i in 1.to(bodies.length)
        bodies[i].x += dt * bodies[i].vx
        bodies[i].y += dt * bodies[i].vy
        bodies[i].z += dt * bodies[i].vz
    end for
end fn

export fn run: (steps: Int32) => Float64
    mut bodies := {Body(0, 0, 0, 0, 0, 0, 39.5), planet(5.2), planet(9.5), planet(19.2), planet(30.1)}
    for _ in 1.to(steps)
        advance(bodies, 0.01)
    end for
    bodies.fold(0.0, (sum, b) => sum + b.mass * (b.vx * b.vx + b.vy * b.vy + b.vz * b.vz) / 2)
end fn`,

  javascript: () => {
    type Body = Record<"x" | "y" | "z" | "vx" | "vy" | "vz" | "mass", number>;

    function planet(distance: number): Body {
      const vy = 6.28 / Math.sqrt(distance);
      return { x: distance, y: 0.1, z: distance / 50, vx: 0.01, vy, vz: 0.02, mass: 0.04 / distance };
    }

    function advance(bodies: readonly Body[], dt: number): void {
      for (let i = 0; i < bodies.length; i++) {
        const a = bodies[i] as Body;
        for (let j = i + 1; j < bodies.length; j++) {
          const b = bodies[j] as Body;
          const dx = a.x - b.x;
          const dy = a.y - b.y;
          const dz = a.z - b.z;
          const squared = dx * dx + dy * dy + dz * dz;
          const pull = dt / (squared * Math.sqrt(squared));
          const onA = b.mass * pull;
          const onB = a.mass * pull;
          a.vx -= dx * onA;
          a.vy -= dy * onA;
          a.vz -= dz * onA;
          b.vx += dx * onB;
          b.vy += dy * onB;
          b.vz += dz * onB;
        }
      }
      for (const body of bodies) {
        body.x += dt * body.vx;
        body.y += dt * body.vy;
        body.z += dt * body.vz;
      }
    }

    return (steps) => {
      const sun = { x: 0, y: 0, z: 0, vx: 0, vy: 0, vz: 0, mass: 39.5 };
      const bodies = [sun, planet(5.2), planet(9.5), planet(19.2), planet(30.1)];
      for (let step = 0; step < steps; step++) advance(bodies, 0.01);
      return bodies.reduce((sum, b) => sum + (b.mass * (b.vx * b.vx + b.vy * b.vy + b.vz * b.vz)) / 2, 0);
    };
  },

  lua: `
local function planet(distance)
  local vy = 6.28 / math.sqrt(distance)
  return { x = distance, y = 0.1, z = distance / 50, vx = 0.01, vy = vy, vz = 0.02, mass = 0.04 / distance }
end

local function advance(bodies, dt)
  for i = 1, #bodies do
    local a = bodies[i]
    for j = i + 1, #bodies do
      local b = bodies[j]
      local dx, dy, dz = a.x - b.x, a.y - b.y, a.z - b.z
      local squared = dx * dx + dy * dy + dz * dz
      local pull = dt / (squared * math.sqrt(squared))
      local on_a, on_b = b.mass * pull, a.mass * pull
      a.vx, a.vy, a.vz = a.vx - dx * on_a, a.vy - dy * on_a, a.vz - dz * on_a
      b.vx, b.vy, b.vz = b.vx + dx * on_b, b.vy + dy * on_b, b.vz + dz * on_b
    end
  end
  for _, b in ipairs(bodies) do
    b.x, b.y, b.z = b.x + dt * b.vx, b.y + dt * b.vy, b.z + dt * b.vz
  end
end

local function run(steps)
  local sun = { x = 0.0, y = 0.0, z = 0.0, vx = 0.0, vy = 0.0, vz = 0.0, mass = 39.5 }
  local bodies = { sun, planet(5.2), planet(9.5), planet(19.2), planet(30.1) }
  for _ = 1, steps do advance(bodies, 0.01) end
  local sum = 0
  for _, b in ipairs(bodies) do sum = sum + b.mass * (b.vx * b.vx + b.vy * b.vy + b.vz * b.vz) / 2 end
  return sum
end`,
};
