//! One room of a dungeon. The same seed and place always give the same room, in whatever order rooms are visited.

use congruent::dist::{Alphabet, Dice};
use congruent::presets::Xoshiro256PlusPlus;
use congruent::{Random, Seed, const_seed, prelude::*, table};

const WORLD: Seed = Seed::from_text("the sunken keep");
const HIT_POINTS: Dice = Dice::new("4d6kh3 + 2");
const CONSONANTS: Alphabet = Alphabet::new("bdgkrz");
const VOWELS: Alphabet = Alphabet::new("aouö");

#[derive(Clone, Copy, Debug, PartialEq, Random)]
enum Tile {
    #[weight(80)]
    Floor,
    #[weight(18)]
    Rubble,
    #[weight(2)]
    Gold,
}

#[derive(Clone, Copy, Debug, PartialEq, Random)]
enum Species {
    Goblin,
    Ogre,
    Wraith,
}

table! {
    /// The first room is made while compiling.
    static ENTRANCE: [[Tile; 24]; 5] = const_seed!(WORLD.child((0, 0)).rng::<Xoshiro256PlusPlus>()) => Tile::RANDOM;
}

#[derive(Debug, PartialEq)]
struct Room {
    tiles: [[Tile; 24]; 5],
    guard: String,
}

fn room(x: i32, y: i32) -> Room {
    let mut rng: Xoshiro256PlusPlus = WORLD.child((x, y)).rng();
    let mut tiles = [[Tile::Floor; 24]; 5];
    Tile::RANDOM.fill(&mut rng, tiles.as_flattened_mut());

    let mut name = String::from(rng.range('A'..='Z'));
    for _ in 0..rng.range(1..=3) {
        name.push(VOWELS.sample(&mut rng));
        name.push(CONSONANTS.sample(&mut rng));
    }
    let species = Species::RANDOM.sample(&mut rng);
    let hit_points = HIT_POINTS.sample(&mut rng);
    Room { tiles, guard: format!("{name} the {species:?}, with {hit_points} hit points") }
}

fn draw(tiles: &[[Tile; 24]]) {
    let glyph = |tile: &Tile| match tile {
        Tile::Floor => '.',
        Tile::Rubble => '#',
        Tile::Gold => '$',
    };
    for row in tiles {
        println!("{}", row.iter().map(glyph).collect::<String>());
    }
}

fn main() {
    println!("You stand at the entrance.");
    draw(&ENTRANCE);

    let next = room(1, 0);
    println!("\nTo the east waits {}.", next.guard);
    draw(&next.tiles);
}

#[test]
fn a_room_is_the_same_at_compile_time_and_on_every_visit() {
    assert_eq!(room(0, 0).tiles, ENTRANCE);
    assert_eq!(room(3, -2), room(3, -2));
    assert_ne!(room(3, -2), room(-2, 3));
}
