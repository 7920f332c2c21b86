using ConvCodes;
using Papers;

Console.WriteLine($"{"Code",-20}{"Alphabet",-10}{"Rate",-7}{"Degree",-8}{"Distance",-10}{"Singleton",-11}Bounds met");
Paper("Lampos and Sison", (nameof(Direct), Direct.Code), (nameof(Image), Image.Code));
Paper("Smarandache", (nameof(BinaryUnitMemory), BinaryUnitMemory.Code), (nameof(TernaryUnitMemory), TernaryUnitMemory.Code));
Paper("Palines and Sison", (nameof(BestHalf), BestHalf.Code), (nameof(BestTwoOfFour), BestTwoOfFour.Code));
Paper("Hurley", (nameof(Nilpotent), Nilpotent.Code), (nameof(HammingMimic), HammingMimic.Code), (nameof(Fourier), Fourier.Code));
Paper("Napp, Pinto and Toste", (nameof(Lifted), Lifted.Code), (nameof(RingMds), RingMds.Code));
Console.WriteLine($"\nHurley's Fourier code over the complex numbers has distance {ComplexFourier.FreeDistance}:\n  {ComplexFourier.GeneratorMatrix}");

static void Paper(string authors, params (string Name, ConvolutionalCode Code)[] codes)
{
    Console.WriteLine($"\n{authors}");
    foreach ((string name, ConvolutionalCode code) in codes)
    {
        (int distance, CodeBounds bounds) = (code.GetFreeDistance(), code.GetBounds());
        string rate = $"{code.Inputs}/{code.Outputs}", met = string.Join(", ", bounds.MetBy(distance));
        Console.WriteLine($"  {name,-18}{code.Ring.Name,-10}{rate,-7}{code.Degree,-8}{distance,-10}{bounds.Singleton,-11}{met}");
    }
}
