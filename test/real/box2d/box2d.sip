%Module box2d

%ModuleHeaderCode
#include <box2d/box2d.h>
%End

enum b2BodyType { b2_staticBody, b2_kinematicBody, b2_dynamicBody };

struct b2Vec2 {
    b2Vec2(float x, float y);
    float x;
    float y;
    float Length() const;
    void Set(float x, float y);
    void operator+=(const b2Vec2 &other);
};
b2Vec2 operator+(const b2Vec2 &left, const b2Vec2 &right);
b2Vec2 operator-(const b2Vec2 &left, const b2Vec2 &right);
b2Vec2 operator*(float factor, const b2Vec2 &vector);
float b2Dot(const b2Vec2 &left, const b2Vec2 &right);

struct b2BodyDef {
    b2BodyType type;
    b2Vec2 position;
};

class b2Shape /Abstract/ {
public:
    virtual ~b2Shape();
    float m_radius;
};
class b2CircleShape : b2Shape {};
class b2PolygonShape : b2Shape {
public:
    void SetAsBox(float halfWidth, float halfHeight);
    void Set(const b2Vec2 *points /Array/, int count /ArraySize/);
};

struct b2FixtureDef {
    const b2Shape *shape;
    float density;
    float restitution;
};

class b2Fixture /NoDefaultCtors/ {
public:
    b2Body *GetBody();
    b2Shape *GetShape();
};

class b2Body /NoDefaultCtors/ {
public:
    b2Fixture *CreateFixture(const b2FixtureDef *definition /DisallowNone/);
    b2Fixture *CreateFixture(const b2Shape *shape /DisallowNone/, float density);
    const b2Vec2 &GetPosition() const;
    const b2Vec2 &GetLinearVelocity() const;
    float GetAngle() const;
    float GetMass() const;
    void ApplyForceToCenter(const b2Vec2 &force, bool wake);
    b2Body *GetNext();
private:
    ~b2Body();
};

class b2Contact /Abstract/ {
public:
    b2Fixture *GetFixtureA();
    b2Fixture *GetFixtureB();
protected:
    virtual ~b2Contact();
};

class b2ContactListener {
public:
    virtual ~b2ContactListener();
    virtual void BeginContact(b2Contact *contact);
    virtual void EndContact(b2Contact *contact);
};

class b2World {
public:
    b2World(const b2Vec2 &gravity);
    ~b2World();
    void SetContactListener(b2ContactListener *listener /KeepReference/);
    b2Body *CreateBody(const b2BodyDef *definition /DisallowNone/) /Transfer/;
    void DestroyBody(b2Body *body /Destroys, DisallowNone/);
    void Step(float seconds, int velocityIterations, int positionIterations) /ReleaseGIL/;
    b2Body *GetBodyList();
    int GetBodyCount() const;
private:
    b2World(const b2World &);
};
