//! Rebuilds the Pasta cycle from its two primes, and prints what another system needs to use it.

use twocycle_curves::{Control, Integer, Pair, Planner, PrimitiveRoot, Side};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let prime = |low: u128| (Integer::from(1) << 254) + low;
    let pair = Pair::new(
        prime(0x224698fc_094cf91b_992d30ed_00000001),
        prime(0x224698fc_0994a8dd_8c46eb21_00000001),
    )?;
    let plan = Planner::new().plan(&pair)?;
    let cycle = plan.construct(&Control::new())?;
    for side in Side::BOTH {
        let curve = cycle.curve(side);
        let point = curve.generator().and_then(|generator| generator.point);
        let [x, y] = point.ok_or("the curve has no generator")?;
        let root = PrimitiveRoot::new(side.characteristic(&pair), None);
        println!("{side}, by {}", plan.side(side).method());
        println!("  y² = x³ + {}x + {}", curve.f()[1][0], curve.f()[0][0]);
        println!("  generator ({}, {})", x[0], y[0]);
        match root.unfactored {
            None => println!("  primitive root {}", root.value),
            Some(_) => println!("  non-square {}, perhaps a primitive root", root.value),
        }
    }
    Ok(())
}
