#if NET
using System.Runtime.CompilerServices;

// The plug-ins are compiled against the netstandard2.0 build and its stand-ins for these types, but the tool runs them on this build.
#pragma warning disable RS0016 // They are the framework's API, not ours.
[assembly: TypeForwardedTo(typeof(IsExternalInit))]
[assembly: TypeForwardedTo(typeof(Index))]
[assembly: TypeForwardedTo(typeof(Range))]
#endif
