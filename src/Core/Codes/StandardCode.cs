namespace ConvCodes;

/// <summary>The codes of well-known standards, each with its inversion, puncturing and default termination.</summary>
public enum StandardCode
{
    /// <summary>CCSDS 131.0-B, rate 1/2: 171, 133 with the second output inverted.</summary>
    Ccsds = 100,

    /// <summary>CCSDS 131.0-B, punctured to rate 2/3; not inverted.</summary>
    CcsdsRate2Of3 = 101,

    /// <summary>CCSDS 131.0-B, punctured to rate 3/4; not inverted.</summary>
    CcsdsRate3Of4 = 102,

    /// <summary>CCSDS 131.0-B, punctured to rate 5/6; not inverted.</summary>
    CcsdsRate5Of6 = 103,

    /// <summary>CCSDS 131.0-B, punctured to rate 7/8; not inverted.</summary>
    CcsdsRate7Of8 = 104,

    /// <summary>DVB-S and DVB-T, rate 1/2: 171, 133.</summary>
    Dvb = 200,

    /// <summary>DVB-S and DVB-T, punctured to rate 2/3.</summary>
    DvbRate2Of3 = 201,

    /// <summary>DVB-S and DVB-T, punctured to rate 3/4.</summary>
    DvbRate3Of4 = 202,

    /// <summary>DVB-S and DVB-T, punctured to rate 5/6.</summary>
    DvbRate5Of6 = 203,

    /// <summary>DVB-S and DVB-T, punctured to rate 7/8.</summary>
    DvbRate7Of8 = 204,

    /// <summary>NASA's Deep Space Network, rate 1/2: 133, 171 with the first output inverted.</summary>
    NasaDsn = 300,

    /// <summary>IEEE 802.11, rate 1/2: 133, 171.</summary>
    Ieee80211 = 400,

    /// <summary>IEEE 802.11, punctured to rate 2/3.</summary>
    Ieee80211Rate2Of3 = 401,

    /// <summary>IEEE 802.11, punctured to rate 3/4.</summary>
    Ieee80211Rate3Of4 = 402,

    /// <summary>IEEE 802.11, punctured to rate 5/6.</summary>
    Ieee80211Rate5Of6 = 403,

    /// <summary>LTE's control channels, rate 1/3 and tail-biting, before rate matching.</summary>
    Lte = 500,

    /// <summary>One recursive systematic encoder of LTE's turbo code.</summary>
    LteTurboConstituent = 501,

    /// <summary>UMTS, rate 1/2.</summary>
    Umts = 600,

    /// <summary>UMTS, rate 1/3.</summary>
    UmtsRate1Of3 = 601,

    /// <summary>IS-95, rate 1/2.</summary>
    Is95 = 700,

    /// <summary>IS-95, rate 1/3.</summary>
    Is95Rate1Of3 = 701,

    /// <summary>GSM's control channels (xCCH).</summary>
    Gsm = 800,

    /// <summary>DAB's rate 1/4 mother code, before puncturing.</summary>
    Dab = 900,

    /// <summary>M17's mother code.</summary>
    M17 = 1000,

    /// <summary>M17's stream frames (pattern P2).</summary>
    M17Stream = 1001,

    /// <summary>M17's packet frames (pattern P3).</summary>
    M17Packet = 1002,

    /// <summary>M17's link setup frames (pattern P1).</summary>
    M17LinkSetup = 1003,

    /// <summary>Cassini, K = 15 and rate 1/6.</summary>
    Cassini = 1100,

    /// <summary>Mars Pathfinder, K = 15 and rate 1/6.</summary>
    MarsPathfinder = 1200,

    /// <summary>STEREO, which uses Mars Pathfinder's code.</summary>
    Stereo = 1300,

    /// <summary>Galileo's I/NAV and F/NAV pages: 171, 133 with the second output inverted, before interleaving.</summary>
    Galileo = 1400,

    /// <summary>SBAS (WAAS, EGNOS), rate 1/2: 171, 133.</summary>
    Sbas = 1500,

    /// <summary>GPS CNAV on L2C and L5, rate 1/2: 171, 133.</summary>
    GpsCnav = 1600,

    /// <summary>AO-40 FEC, as on FUNcube: 171, 133 with the second output inverted, before interleaving.</summary>
    Ao40 = 1700,

    /// <summary>Meteor-M's LRPT, rate 1/2: 171, 133.</summary>
    MeteorLrpt = 1800,

    /// <summary>IEEE 802.16 OFDMA, rate 1/2 and tail-biting: 171, 133.</summary>
    Wimax = 1900,

    /// <summary>IEEE 802.16, punctured to rate 2/3.</summary>
    WimaxRate2Of3 = 1901,

    /// <summary>IEEE 802.16, punctured to rate 3/4.</summary>
    WimaxRate3Of4 = 1902,

    /// <summary>IEEE 802.16, punctured to rate 5/6.</summary>
    WimaxRate5Of6 = 1903,

    /// <summary>D-STAR's radio header: 7, 5.</summary>
    DStar = 2000,

    /// <summary>Yaesu System Fusion: 23, 35.</summary>
    SystemFusion = 2100,

    /// <summary>NXDN's mother code: 23, 35.</summary>
    Nxdn = 2200,

    /// <summary>TETRA's rate 1/4 mother code, before puncturing.</summary>
    Tetra = 2300,

    /// <summary>P25's rate 1/2 trellis code, from a dibit to two, before interleaving.</summary>
    P25 = 2400,

    /// <summary>HD Radio FM's rate 1/3 mother code, tail-biting.</summary>
    HdRadioFm = 2500,

    /// <summary>HD Radio FM's channels P1 and PIDS, punctured to rate 2/5.</summary>
    HdRadioFmRate2Of5 = 2501,

    /// <summary>HD Radio FM's channel P3, punctured to rate 1/2.</summary>
    HdRadioFmRate1Of2 = 2502,

    /// <summary>WSPR, K = 32 and rate 1/2, before interleaving. It is decoded sequentially.</summary>
    Wspr = 2600,
}
