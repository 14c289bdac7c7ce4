//! Plans a cycle on the paper's pair, builds it, and prints it as a record.

use twocycle_curves::{Control, Pair, Planner, Record, Side};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let plan = Planner::new()
        .with_seed(1)
        .plan(&Pair::new(620_461, 15_493)?)?;
    for side in Side::BOTH {
        let plan = plan.side(side);
        println!("{side}: {}, by {}", plan.shape(), plan.method());
        for obstacle in plan.obstacles() {
            println!("  not {obstacle}");
        }
    }
    let cycle = plan.construct(&Control::new())?;
    println!("{}", Record::from(&cycle));
    Ok(())
}
