// Does in C++ what the test does in JavaScript.
#include <box2d/box2d.h>

#include <cstdio>

static int step;

struct Listener : b2ContactListener {
  void BeginContact(b2Contact *contact) override {
    std::printf("%d %.17g\n", step, contact->GetFixtureB()->GetBody()->GetPosition().x);
  }
};

int main() {
  b2World world({0, -10});
  Listener listener;
  world.SetContactListener(&listener);
  b2BodyDef body;
  b2PolygonShape ground;
  ground.SetAsBox(20, 1);
  world.CreateBody(&body)->CreateFixture(&ground, 0);
  b2CircleShape ball;
  ball.m_radius = 0.5f;
  b2FixtureDef fixture;
  fixture.shape = &ball;
  fixture.density = 1;
  fixture.restitution = 0.5f;
  body.type = b2_dynamicBody;
  for (int index = 0; index < 8; ++index) {
    body.position = b2Vec2(0, 3) + float(index) * b2Vec2(0.25f, 1.5f);
    world.CreateBody(&body)->CreateFixture(&fixture);
  }
  for (step = 0; step < 240; ++step) {
    if (step == 100) world.DestroyBody(world.GetBodyList());
    world.Step(1 / 64.f, 8, 3);
  }
  for (b2Body *each = world.GetBodyList(); each; each = each->GetNext()) {
    std::printf("%.17g %.17g\n", each->GetPosition().x, each->GetPosition().y);
  }
}
