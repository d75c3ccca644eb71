// Each line of input is "EXPERIMENT [File.Constant VALUE]". The answer is a line of JSON: each measure, case by case.
using System.Reflection;
using System.Text.Json;
using GeoKrig.Calibration;
using GeoKrig.Geodesy.Gnss;

const BindingFlags Static = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;
var experiments = new Experiments(repeats: int.Parse(args[0]));
Dictionary<string, Case[]> drawn = [];
while (Console.ReadLine()?.Split(' ') is [var name, .. var setting])
{
    // The data are drawn once, before a constant changes, so that every trial sees the same.
    var cases = drawn[name] = drawn.GetValueOrDefault(name) ?? [.. experiments.Draw(name)];
    var field = setting is [var constant, _] ? Find(constant.Split('.')[0], constant.Split('.')[1]) : null;
    var shipped = field?.GetValue(null);
    field?.SetValue(null, Convert.ChangeType(double.Parse(setting[1]), field.FieldType));
    var measures = cases.SelectMany(run => run()).GroupBy(one => one.Name, one => one.Value);
    Console.WriteLine(JsonSerializer.Serialize(measures.ToDictionary(all => all.Key, all => all.ToArray())));
    field?.SetValue(null, shipped);
}

// The class that shares the file's name, one nested in it, or else the only other with such a field.
static FieldInfo Find(string file, string constant)
{
    Assembly[] libraries = [typeof(Samples).Assembly, typeof(Trajectory).Assembly];
    var fields = libraries.SelectMany(library => library.GetTypes()).Select(type => type.GetField(constant, Static))
        .OfType<FieldInfo>().Where(field => !field.IsLiteral).ToList();
    return fields.Find(field => (field.DeclaringType!.DeclaringType ?? field.DeclaringType).Name == file)
        ?? fields.Single();
}
