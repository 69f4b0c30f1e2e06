//! A table so large that its rows list their transitions.

use crate::support::ERROR;

#[test]
fn a_state_with_few_transitions_among_many_classes_finds_them() {
    // The second rule makes over 200 classes. Each state of the first has the lowest and the highest.
    let grammar = both! { []
        #[regex("[!語]{9000}")] Long,
        #[regex(concat!(
            "一丁丂七丄丅丆万丈三上下丌不与丏丐丑丒专且丕世丗丘丙业丛东丝丞丟丠両丢",
            "丣两严並丧丨丩个丫丬中丮丯丰丱串丳临丵丶丷丸丹为主丼丽举丿乀乁乂乃乄久",
            "乆乇么义乊之乌乍乎乏乐乑乒乓乔乕乖乗乘乙乚乛乜九乞也习乡乢乣乤乥书乧乨",
            "乩乪乫乬乭乮乯买乱乲乳乴乵乶乷乸乹乺乻乼乽乾乿亀亁亂亃亄亅了亇予争亊事",
            "二亍于亏亐云互亓五井亖亗亘亙亚些亜亝亞亟亠亡亢亣交亥亦产亨亩亪享京亭亮",
            "亯亰亱亲亳亴亵亶亷亸亹人亻亼亽亾亿什仁仂仃仄仅仆仇仈仉今介仌仍从仏仐仑",
        ))] Word,
    };
    let long = "!語語".repeat(3_000);
    grammar.check(&long, &[(0, &long)]);
    for wrong in [" ", "一", "丁", "\u{10FFFF}"] {
        let items = grammar.items(format!("!語{wrong}"));
        assert_eq!((items[0].result.unwrap_or(ERROR), items[0].span.clone()), (ERROR, 0..4));
    }
}
