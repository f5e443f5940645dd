import { expect, test } from "vitest";
import { buildFeature, collect, sip } from "../../features/support.ts";
import { outputOf } from "../reference.ts";

const { lib } = await buildFeature(new URL("box2d.sip", import.meta.url));
const { b2Vec2 } = lib;
const expected = outputOf(new URL("reference.cc", import.meta.url), "box2d")
  .trim()
  .split("\n")
  .map((line) => line.split(" ").map(Number));

function newWorld() {
  const world = new lib.b2World(new b2Vec2(0, -10));
  const body = new lib.b2BodyDef();
  const ground = new lib.b2PolygonShape();
  ground.SetAsBox(20, 1);
  world.CreateBody(body).CreateFixture(ground, 0);
  const shape = Object.assign(new lib.b2CircleShape(), { m_radius: 0.5 });
  const fixture = Object.assign(new lib.b2FixtureDef(), { shape, density: 1, restitution: 0.5 });
  body.type = lib.b2_dynamicBody;
  for (let index = 0; index < 8; index++) {
    body.position = new b2Vec2(0, 3).add(new b2Vec2(0.25, 1.5).rmul(index));
    expect(world.CreateBody(body).CreateFixture(fixture).GetShape()).toBeInstanceOf(lib.b2CircleShape);
  }
  return world;
}

test.each(["Step", "StepAsync"])("a simulation by %s agrees with C++ to the last bit", async (method) => {
  const rows = [];
  let step = 0;
  class Listener extends lib.b2ContactListener {
    BeginContact(contact) {
      rows.push([step, contact.GetFixtureB().GetBody().GetPosition().x]);
    }
  }
  using world = newWorld();
  world.SetContactListener(new Listener());
  await collect();
  for (; step < 240; step++) {
    if (step === 100) world.DestroyBody(world.GetBodyList());
    await world[method](1 / 64, 8, 3);
  }
  for (let body = world.GetBodyList(); body; body = body.GetNext())
    rows.push([body.GetPosition().x, body.GetPosition().y]);
  expect(rows.length).toBeGreaterThan(20);
  expect(rows).toEqual(expected);
});

test("bodies belong to the world", () => {
  const world = newWorld();
  const first = world.GetBodyList();
  const second = first.GetNext();
  world.DestroyBody(first);
  expect([sip.isdeleted(first), world.GetBodyList() === second, world.GetBodyCount()]).toEqual([true, true, 8]);
  sip.delete(world);
  expect(() => second.GetAngle()).toThrow(/deleted/);
});
