macro_rules! declare {
    ($state:ident) => {
        congruent::lfsr! {
            struct Bad {
                step: |$state: u16| -> u16 {
                    $state ^= $state << 7; $state ^= $state >> 9; $state ^= $state << 8;
                    let mut x = 0u16;
                    if $state == 5 { $state = 6; }
                    x += 1;
                    x
                }
            }
        }
    };
}

declare!(x);

fn main() {}
