// .ci/installation runs this before and after dotnet format. Each code has a fix that would change its bits.
using ConvCodes;

foreach (Codec codec in new[] { Plain.Codec, Runaway.Codec, Roomy.Codec })
    Console.WriteLine(Convert.ToHexString(codec.Encode("Hi"u8)));

[Octal("171 133", 7)] partial class Plain;
[Generator("1+D 1+D^2"), NonSystematic] partial class Runaway;
[Generator("1 0 1+D; 0 1 1+D")] partial class Roomy;
