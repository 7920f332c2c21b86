using ConvCodes;

namespace Telemetry;

[Standard(StandardCode.Ccsds)]
internal static partial class Downlink;
