#if NET
using System.Runtime.CompilerServices;

// The plug-ins are compiled against the netstandard2.0 build and its stand-ins for these types, but the tool runs them on this build.
[assembly: TypeForwardedTo(typeof(IsExternalInit))]
[assembly: TypeForwardedTo(typeof(Index))]
[assembly: TypeForwardedTo(typeof(Range))]
#endif
