// The parts of SIP's API that can have no meaning here. Using one is an error at its line, with the reason.
#pragma once

#define SIP_UNAVAILABLE(why) ([] { static_assert(false, why); return 0; }())

#define sipRegisterPyType(...) SIP_UNAVAILABLE("sipRegisterPyType() registers metatypes and supertypes, which JavaScript classes do not have")
#define sipRegisterAttributeGetter(...) SIP_UNAVAILABLE("sipRegisterAttributeGetter() fills a Python type's dictionary; add the members in %PostInitialisationCode")
#define sipRegisterProxyResolver(...) SIP_UNAVAILABLE("sipRegisterProxyResolver() is part of PyQt's object model")
#define sipRegisterEventHandler(...) SIP_UNAVAILABLE("sipRegisterEventHandler() reports on Python's own wrappers")
#define sipConvertFromNewPyType(...) SIP_UNAVAILABLE("sipConvertFromNewPyType() needs Python's way of making an object in two steps")
#define sipGetFrame(...) SIP_UNAVAILABLE("sipGetFrame() gives a frame of the Python interpreter, and there is none")
#define sipGetInterpreter(...) SIP_UNAVAILABLE("sipGetInterpreter() gives the Python interpreter, and there is none")
#define sipConnectRx(...) SIP_UNAVAILABLE("sipConnectRx() is for Qt's signals, which need PyQt's own runtime")
#define sipDisconnectRx(...) SIP_UNAVAILABLE("sipDisconnectRx() is for Qt's signals, which need PyQt's own runtime")
#define sipEmitSlot(...) SIP_UNAVAILABLE("sipEmitSlot() is for Qt's signals, which need PyQt's own runtime")
#define sipGetSender(...) SIP_UNAVAILABLE("sipGetSender() is for Qt's signals, which need PyQt's own runtime")
