// Works figures out from the table of all worlds, with no code of the product's.

/**
 * A problem has `costs` by name, and `holds(world)` and `chance(world)`, where a world gives each
 * name a Boolean. `seen` is a partial world.
 */
export function bruteForce({ costs, holds, chance }) {
  const names = Object.keys(costs);
  const worlds = Array.from({ length: 2 ** names.length }, (_, bits) =>
    Object.fromEntries(names.map((name, index) => [name, Boolean((bits >> index) & 1)])),
  );
  const fitting = (seen) =>
    worlds.filter((world) => Object.keys(seen).every((name) => world[name] === seen[name]));
  const mass = (seen) => fitting(seen).reduce((sum, world) => sum + chance(world), 0);
  const known = new Map();

  function optimum(seen = {}) {
    const key = names.map((name) => seen[name]).join();
    if (!known.has(key)) {
      const decided = new Set(fitting(seen).map((world) => Boolean(holds(world)))).size === 1;
      const open = names.filter((name) => !(name in seen));
      known.set(key, decided ? 0 : Math.min(...open.map((name) => startingWith(name, seen))));
    }
    return known.get(key);
  }

  function startingWith(name, seen = {}) {
    const outcomes = [false, true].map((value) => ({ ...seen, [name]: value }));
    return outcomes.reduce(
      (sum, next) => sum + (mass(next) && (mass(next) / mass(seen)) * optimum(next)),
      costs[name],
    );
  }

  return { worlds, mass, optimum, startingWith };
}

export const independent = (probabilities) => (world) =>
  Object.entries(probabilities).reduce((all, [name, p]) => all * (world[name] ? p : 1 - p), 1);

/** Two parts in series, and a cheap noise that hints at which of them has failed. */
export const NOISY_PUMP = {
  formula: "Pump & Valve",
  costs: "variable,cost\nPump,10\nValve,10\nNoise,1\n",
  network: `network pump { }
variable Noise { type discrete [ 2 ] { yes, no }; }
variable Pump { type discrete [ 2 ] { yes, no }; }
variable Valve { type discrete [ 2 ] { yes, no }; }
probability ( Noise ) { table 0.4, 0.6; }
probability ( Pump | Noise ) { (yes) 0.1, 0.9; (no) 0.9, 0.1; }
probability ( Valve | Noise ) { (yes) 0.8, 0.2; (no) 0.2, 0.8; }
`,
};

export function noisyPump({ noise = 0.4, noiseCost = 1 } = {}) {
  return bruteForce({
    costs: { Pump: 10, Valve: 10, Noise: noiseCost },
    holds: ({ Pump, Valve }) => Pump && Valve,
    chance: (world) =>
      independent({ Noise: noise, Pump: world.Noise ? 0.1 : 0.9, Valve: world.Noise ? 0.8 : 0.2 })(
        world,
      ),
  });
}

export function paperExample(costs = {}, probabilities = {}) {
  return bruteForce({
    costs: { A: 1, B: 1, C: 10, D: 1, ...costs },
    holds: ({ A, B, C, D }) => (A || B || C) && (!A || D),
    chance: independent({ A: 0.5, B: 0.5, C: 0.5, D: 0.5, ...probabilities }),
  });
}
