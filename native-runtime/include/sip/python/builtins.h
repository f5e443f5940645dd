// The singletons, built-in types and exceptions. They are never freed, and belong to no environment.
#pragma once

#define SIP_PYTHON_EXCEPTIONS(X) \
  X(BaseException) X(Exception) X(ArithmeticError) X(AssertionError) X(AttributeError) X(BufferError) X(EOFError) \
  X(FileExistsError) X(FileNotFoundError) X(FloatingPointError) X(ImportError) X(IndentationError) X(IndexError) \
  X(KeyError) X(KeyboardInterrupt) X(LookupError) X(MemoryError) X(NameError) X(NotImplementedError) X(OSError) \
  X(OverflowError) X(PermissionError) X(RecursionError) X(ReferenceError) X(RuntimeError) X(StopIteration) \
  X(SyntaxError) X(SystemError) X(SystemExit) X(TabError) X(TimeoutError) X(TypeError) X(UnboundLocalError) \
  X(UnicodeDecodeError) X(UnicodeEncodeError) X(UnicodeError) X(UnicodeTranslateError) X(ValueError) \
  X(ZeroDivisionError) X(Warning) X(DeprecationWarning) X(FutureWarning) X(RuntimeWarning) X(UserWarning)

namespace sip::python {

// Up to kNoneType, in the order of `builtinValues` in src/runtime/python/identity.ts.
enum class Builtin {
  kNotImplemented, kObject, kType, kBool, kInt, kFloat, kStr, kBytes, kList, kDict, kSet,
  kNoneType, kNone, kTrue, kFalse,
  // The type of a thrown JavaScript value that is not an Error.
  kThrownValue,
#define SIP_PYTHON_ENUMERATOR(name) k##name,
  SIP_PYTHON_EXCEPTIONS(SIP_PYTHON_ENUMERATOR)
#undef SIP_PYTHON_ENUMERATOR
  kCount
};

PyObject *builtin(Builtin which);

}  // namespace sip::python

#define SIP_PYTHON_BUILTIN(name) (::sip::python::builtin(::sip::python::Builtin::name))
#define SIP_PYTHON_TYPE(name) (*static_cast<PyTypeObject *>(SIP_PYTHON_BUILTIN(name)))

#define Py_None SIP_PYTHON_BUILTIN(kNone)
#define Py_True SIP_PYTHON_BUILTIN(kTrue)
#define Py_False SIP_PYTHON_BUILTIN(kFalse)
#define Py_NotImplemented SIP_PYTHON_BUILTIN(kNotImplemented)
#define Py_RETURN_NONE return Py_None
#define Py_RETURN_TRUE return Py_True
#define Py_RETURN_FALSE return Py_False
#define Py_RETURN_NOTIMPLEMENTED return Py_NotImplemented

#define PyBaseObject_Type SIP_PYTHON_TYPE(kObject)
#define PyType_Type SIP_PYTHON_TYPE(kType)
#define PyBool_Type SIP_PYTHON_TYPE(kBool)
#define PyLong_Type SIP_PYTHON_TYPE(kInt)
#define PyFloat_Type SIP_PYTHON_TYPE(kFloat)
#define PyUnicode_Type SIP_PYTHON_TYPE(kStr)
#define PyBytes_Type SIP_PYTHON_TYPE(kBytes)
#define PyByteArray_Type SIP_PYTHON_TYPE(kBytes)
#define PyList_Type SIP_PYTHON_TYPE(kList)
#define PyTuple_Type SIP_PYTHON_TYPE(kList)
#define PyDict_Type SIP_PYTHON_TYPE(kDict)
#define PySet_Type SIP_PYTHON_TYPE(kSet)

#define PyExc_BaseException SIP_PYTHON_BUILTIN(kBaseException)
#define PyExc_Exception SIP_PYTHON_BUILTIN(kException)
#define PyExc_ArithmeticError SIP_PYTHON_BUILTIN(kArithmeticError)
#define PyExc_AssertionError SIP_PYTHON_BUILTIN(kAssertionError)
#define PyExc_AttributeError SIP_PYTHON_BUILTIN(kAttributeError)
#define PyExc_BufferError SIP_PYTHON_BUILTIN(kBufferError)
#define PyExc_EOFError SIP_PYTHON_BUILTIN(kEOFError)
#define PyExc_FileExistsError SIP_PYTHON_BUILTIN(kFileExistsError)
#define PyExc_FileNotFoundError SIP_PYTHON_BUILTIN(kFileNotFoundError)
#define PyExc_FloatingPointError SIP_PYTHON_BUILTIN(kFloatingPointError)
#define PyExc_ImportError SIP_PYTHON_BUILTIN(kImportError)
#define PyExc_IndentationError SIP_PYTHON_BUILTIN(kIndentationError)
#define PyExc_IndexError SIP_PYTHON_BUILTIN(kIndexError)
#define PyExc_KeyError SIP_PYTHON_BUILTIN(kKeyError)
#define PyExc_KeyboardInterrupt SIP_PYTHON_BUILTIN(kKeyboardInterrupt)
#define PyExc_LookupError SIP_PYTHON_BUILTIN(kLookupError)
#define PyExc_MemoryError SIP_PYTHON_BUILTIN(kMemoryError)
#define PyExc_NameError SIP_PYTHON_BUILTIN(kNameError)
#define PyExc_NotImplementedError SIP_PYTHON_BUILTIN(kNotImplementedError)
#define PyExc_OSError SIP_PYTHON_BUILTIN(kOSError)
#define PyExc_OverflowError SIP_PYTHON_BUILTIN(kOverflowError)
#define PyExc_PermissionError SIP_PYTHON_BUILTIN(kPermissionError)
#define PyExc_RecursionError SIP_PYTHON_BUILTIN(kRecursionError)
#define PyExc_ReferenceError SIP_PYTHON_BUILTIN(kReferenceError)
#define PyExc_RuntimeError SIP_PYTHON_BUILTIN(kRuntimeError)
#define PyExc_StopIteration SIP_PYTHON_BUILTIN(kStopIteration)
#define PyExc_SyntaxError SIP_PYTHON_BUILTIN(kSyntaxError)
#define PyExc_SystemError SIP_PYTHON_BUILTIN(kSystemError)
#define PyExc_SystemExit SIP_PYTHON_BUILTIN(kSystemExit)
#define PyExc_TabError SIP_PYTHON_BUILTIN(kTabError)
#define PyExc_TimeoutError SIP_PYTHON_BUILTIN(kTimeoutError)
#define PyExc_TypeError SIP_PYTHON_BUILTIN(kTypeError)
#define PyExc_UnboundLocalError SIP_PYTHON_BUILTIN(kUnboundLocalError)
#define PyExc_UnicodeDecodeError SIP_PYTHON_BUILTIN(kUnicodeDecodeError)
#define PyExc_UnicodeEncodeError SIP_PYTHON_BUILTIN(kUnicodeEncodeError)
#define PyExc_UnicodeError SIP_PYTHON_BUILTIN(kUnicodeError)
#define PyExc_UnicodeTranslateError SIP_PYTHON_BUILTIN(kUnicodeTranslateError)
#define PyExc_ValueError SIP_PYTHON_BUILTIN(kValueError)
#define PyExc_ZeroDivisionError SIP_PYTHON_BUILTIN(kZeroDivisionError)
#define PyExc_Warning SIP_PYTHON_BUILTIN(kWarning)
#define PyExc_DeprecationWarning SIP_PYTHON_BUILTIN(kDeprecationWarning)
#define PyExc_FutureWarning SIP_PYTHON_BUILTIN(kFutureWarning)
#define PyExc_RuntimeWarning SIP_PYTHON_BUILTIN(kRuntimeWarning)
#define PyExc_UserWarning SIP_PYTHON_BUILTIN(kUserWarning)
#define PyExc_EnvironmentError PyExc_OSError
#define PyExc_IOError PyExc_OSError
#define PyExc_WindowsError PyExc_OSError
