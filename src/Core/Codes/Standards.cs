namespace ConvCodes;

public sealed partial class ConvolutionalCode
{
    /// <summary>A standard's code, as <c>[Standard]</c> declares it.</summary>
    public static ConvolutionalCode FromStandard(StandardCode standard)
    {
        Preset preset = PresetOf(standard);
        ConvolutionalCode code = FromOctal(preset.Taps, [preset.ConstraintLength], preset.Feedback)
            .WithInversion(preset.Inverted ?? []).WithDefaultTermination(preset.Termination);
        return preset.Pattern is null ? code : code.WithPuncturing(preset.Pattern);
    }

    private static Preset PresetOf(StandardCode standard) => standard switch
    {
        StandardCode.Ccsds or StandardCode.Galileo or StandardCode.Ao40 => new("171 133", 7, Inverted: [1]),
        StandardCode.Dvb or StandardCode.Sbas or StandardCode.GpsCnav or StandardCode.MeteorLrpt => new("171 133", 7),
        StandardCode.CcsdsRate2Of3 or StandardCode.DvbRate2Of3 => new("171 133", 7, "1 0; 1 1"),
        StandardCode.CcsdsRate3Of4 or StandardCode.DvbRate3Of4 => new("171 133", 7, "1 0 1; 1 1 0"),
        StandardCode.CcsdsRate5Of6 or StandardCode.DvbRate5Of6 => new("171 133", 7, "1 0 1 0 1; 1 1 0 1 0"),
        StandardCode.CcsdsRate7Of8 or StandardCode.DvbRate7Of8 => new("171 133", 7, "1 0 0 0 1 0 1; 1 1 1 1 0 1 0"),
        StandardCode.NasaDsn => new("133 171", 7, Inverted: [0]),
        StandardCode.Ieee80211 => new("133 171", 7),
        StandardCode.Ieee80211Rate2Of3 => new("133 171", 7, "1 1; 1 0"),
        StandardCode.Ieee80211Rate3Of4 => new("133 171", 7, "1 1 0; 1 0 1"),
        StandardCode.Ieee80211Rate5Of6 => new("133 171", 7, "1 1 0 1 0; 1 0 1 0 1"),
        StandardCode.Lte or StandardCode.HdRadioFm => new("133 171 165", 7, Termination: Termination.TailBiting),
        StandardCode.LteTurboConstituent => new("13 15", 4, Feedback: "13"),
        StandardCode.Umts => new("561 753", 9),
        StandardCode.Is95 => new("753 561", 9),
        StandardCode.UmtsRate1Of3 or StandardCode.Is95Rate1Of3 => new("557 663 711", 9),
        StandardCode.Gsm => new("23 33", 5),
        StandardCode.Dab => new("133 171 145 133", 7),
        StandardCode.M17 or StandardCode.SystemFusion or StandardCode.Nxdn => new("23 35", 5),
        StandardCode.M17Stream => new("23 35", 5, "1 1 1 1 1 1; 1 1 1 1 1 0"),
        StandardCode.M17Packet => new("23 35", 5, "1 1 1 1; 1 1 1 0"),
        StandardCode.M17LinkSetup => new("23 35", 5, "1" + string.Concat(Enumerable.Repeat("1011", 15))),
        StandardCode.Cassini => new("46321 51271 70535 63667 73277 76513", 15, Inverted: [0, 2, 4]),
        StandardCode.MarsPathfinder or StandardCode.Stereo => new("46321 51271 63667 70535 73277 76513", 15, Inverted: [0, 2, 4]),
        StandardCode.Wimax => TailBiting(StandardCode.Dvb),
        StandardCode.WimaxRate2Of3 => TailBiting(StandardCode.DvbRate2Of3),
        StandardCode.WimaxRate3Of4 => TailBiting(StandardCode.DvbRate3Of4),
        StandardCode.WimaxRate5Of6 => TailBiting(StandardCode.DvbRate5Of6),
        StandardCode.DStar => new("7 5", 3),
        StandardCode.Tetra => new("31 27 35 33", 5),
        StandardCode.P25 => new("1 0 3 3; 3 3 2 0", 2, Inverted: [2]),
        StandardCode.HdRadioFmRate2Of5 => PresetOf(StandardCode.HdRadioFm) with { Pattern = "1 1; 1 1; 1 0" },
        StandardCode.HdRadioFmRate1Of2 => PresetOf(StandardCode.HdRadioFm) with { Pattern = "1 0 1" },
        StandardCode.Wspr => new("21262405517 34217103047", 32),
        _ => throw new InvalidCodeException(Fault.Argument, Invariant($"{(int)standard} is no member of StandardCode.")),
    };

    private static Preset TailBiting(StandardCode standard) => PresetOf(standard) with { Termination = Termination.TailBiting };

    private sealed record Preset(
        string Taps, int ConstraintLength, string? Pattern = null, int[]? Inverted = null, string? Feedback = null, Termination Termination = Termination.Zero);
}
