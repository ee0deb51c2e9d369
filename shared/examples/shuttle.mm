<map version="freeplane 1.7.0">
<attribute_registry SHOW_ATTRIBUTES="selected">
<attribute_name NAME="Value" VISIBLE="true"/>
<attribute_name NAME="Weight" VISIBLE="true"/>
</attribute_registry>
<node TEXT="shuttle" ID="ID_1595350395" COLOR="#1a1a1a" BACKGROUND_COLOR="#9db8d6" STYLE="bubble" MIN_WIDTH="146.0 pt" MAX_WIDTH="146.0 pt" VGAP_QUANTITY="14.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="PEON model" VALUE="yes"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>What the pedestrian detector of a driverless shuttle meets. One test case is one scene with up to five pedestrians.</p><p>The map is written in shares, percentages and ranges, and it holds its own requirements.</p></body></html></richcontent>
<richcontent TYPE="DETAILS"><html><head></head><body><p style="font-size:9pt">Click a blue node to open it.</p><p style="font-size:9pt">Arrows join whole blocks.</p><p style="font-size:9pt">Rename, add and delete<br/>nodes, then press Ctrl+S.</p><p style="font-size:9pt">Point at a node for its note.</p></body></html></richcontent>
<hook NAME="MapStyle">
<properties show_icon_for_attributes="false" show_note_icons="false"/>
</hook>
<font SIZE="13" BOLD="true" ITALIC="false"/>
<node TEXT="# Bars show how often each class occurs.&#xa;Arrows say what depends on what.&#xa;Requirements are the limits that tests must meet.&#xa;All figures are illustrative: use your own." ID="ID_1" FOLDED="false" COLOR="#555555" BACKGROUND_COLOR="#fdf9e3" STYLE="fork" MIN_WIDTH="240.0 pt" MAX_WIDTH="240.0 pt" HGAP_QUANTITY="182.0 pt" POSITION="right">
<font SIZE="9" BOLD="false" ITALIC="true"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="scene" ID="ID_1648647130" COLOR="#1a1a1a" BACKGROUND_COLOR="#dfe3e8" STYLE="bubble" MIN_WIDTH="69.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="14.0 pt" POSITION="left">
<font SIZE="11" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="light" ID="ID_1796889847" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="166.0 pt" MAX_WIDTH="218.0 pt" HGAP_QUANTITY="119.0 pt" VGAP_QUANTITY="4.0 pt" FOLDED="true">
<arrowlink DESTINATION="ID_1288754030" MIDDLE_LABEL="{fog} =&gt;&#xa;{dawn}, 60%" COLOR="#005a9c" STARTARROW="NONE" ENDARROW="DEFAULT" SHAPE="CUBIC_CURVE" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-73;-19;" ENDINCLINATION="-73;-19;"/>
<arrowlink DESTINATION="ID_1595954023" MIDDLE_LABEL="{night} =&gt;&#xa;{0, 1}, 85%" COLOR="#005a9c" STARTARROW="NONE" ENDARROW="DEFAULT" SHAPE="CUBIC_CURVE" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-240;-93;" ENDINCLINATION="-140;-200;"/>
<arrowlink DESTINATION="ID_50330951" MIDDLE_LABEL="{night} =&gt;&#xa;{child}, 3%" COLOR="#005a9c" STARTARROW="NONE" ENDARROW="DEFAULT" SHAPE="CUBIC_CURVE" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-400;-93;" ENDINCLINATION="-400;-93;"/>
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="98.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="night 24%, dawn 8%, dusk 8%, day rest"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>The list names its classes, so their order does not matter. day takes the rest: what the others leave of 100 %.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="day" ID="ID_1618515767" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="48.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="dawn" ID="ID_1591838072" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="58.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="dusk" ID="ID_1372110687" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="54.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="night" ID="ID_512915099" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="55.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
</node>
<node TEXT="weather" ID="ID_1288754030" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="166.0 pt" MAX_WIDTH="218.0 pt" HGAP_QUANTITY="119.0 pt" VGAP_QUANTITY="4.0 pt" FOLDED="true">
<arrowlink DESTINATION="ID_329005233" MIDDLE_LABEL="P(dark | rain) = 70%" COLOR="#005a9c" STARTARROW="NONE" ENDARROW="DEFAULT" SHAPE="CUBIC_CURVE" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-240;-93;" ENDINCLINATION="-140;-43;"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>Each class has its share as a Weight. 2-5% is a range, and the model takes its middle. 2% (1-4%) is a best guess with its range. clear takes the rest, and gives way.</p><p>Test cases follow the guesses. A pass must hold over the ranges.</p><p>The arrow from light says that 60 % of all fog is at dawn. That stays so if you make fog more frequent.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<node TEXT="clear" ID="ID_1853644038" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Weight" VALUE="rest"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="rain" ID="ID_1075639981" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Weight" VALUE="17%"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="fog" ID="ID_192108819" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Weight" VALUE="2-5%"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="snow" ID="ID_914597299" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Weight" VALUE="2% (1-4%)"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
<node TEXT="road type" ID="ID_1815301318" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="166.0 pt" MAX_WIDTH="218.0 pt" HGAP_QUANTITY="119.0 pt" VGAP_QUANTITY="4.0 pt" FOLDED="true">
<arrowlink DESTINATION="ID_50330951" MIDDLE_LABEL="{school zone} =&gt;&#xa;{child}, 40%" COLOR="#005a9c" STARTARROW="NONE" ENDARROW="DEFAULT" SHAPE="CUBIC_CURVE" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-400;-93;" ENDINCLINATION="-140;-43;"/>
<arrowlink DESTINATION="ID_1104755599" MIDDLE_LABEL="{residential} =&gt;&#xa;{partial, heavy}, 40%" COLOR="#005a9c" STARTARROW="NONE" ENDARROW="DEFAULT" SHAPE="CUBIC_CURVE" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-73;-19;" ENDINCLINATION="-400;200;"/>
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="102.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="40%, 35%, 10%, 15%"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>A list without names runs from top to bottom.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="residential" ID="ID_1160137311" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="86.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="main road" ID="ID_1421855169" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="82.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="school zone" ID="ID_1113319427" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="94.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="shared space" ID="ID_244458648" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="100.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
</node>
</node>
<node TEXT="pedestrian" ID="ID_1595954023" COLOR="#1a1a1a" BACKGROUND_COLOR="#dfe3e8" STYLE="bubble" MIN_WIDTH="113.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="14.0 pt" POSITION="right">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="COUNT" VALUE="0-5"/>
<attribute NAME="Marginal Distribution" VALUE="30%, 30%, 20%, 10%, 6%, 4%"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>A scene has 0 to 5 pedestrians, and the list gives the share of each number. The arrow from light says that 85 % of night scenes have at most one.</p><p>Every share below is a share of all pedestrians.</p></body></html></richcontent>
<font SIZE="11" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="age group" ID="ID_50330951" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="162.0 pt" MAX_WIDTH="214.0 pt" HGAP_QUANTITY="79.0 pt" VGAP_QUANTITY="4.0 pt" FOLDED="true">
<arrowlink DESTINATION="ID_1104755599" MIDDLE_LABEL="{child} =&gt;&#xa;not {none}, 50%" COLOR="#005a9c" STARTARROW="NONE" ENDARROW="DEFAULT" SHAPE="CUBIC_CURVE" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-140;-43;" ENDINCLINATION="-240;-43;"/>
<arrowlink DESTINATION="ID_127105512" MIDDLE_LABEL="child =&gt;&#xa;running, 30%" COLOR="#005a9c" STARTARROW="NONE" ENDARROW="DEFAULT" SHAPE="CUBIC_CURVE" WIDTH="1" FONT_SIZE="8" STARTINCLINATION="-73;-19;" ENDINCLINATION="-73;-19;"/>
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="84.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="12%, rest, 18%"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>12 % of all pedestrians are children: 40 % in a school zone, and 3 % at night. All three figures hold together.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="child" ID="ID_1704736211" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="55.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="adult" ID="ID_1830214523" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="55.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="elderly" ID="ID_358766592" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="66.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
</node>
<node TEXT="clothing" ID="ID_329005233" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="162.0 pt" MAX_WIDTH="214.0 pt" HGAP_QUANTITY="79.0 pt" VGAP_QUANTITY="4.0 pt" FOLDED="true">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="81.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="50%, 45%, 5%"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>P(dark | rain) = 70% is another way to write {rain} =&gt; {dark}, 70%. Over all weathers, half still wear dark clothes.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="dark" ID="ID_844487875" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="52.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="bright" ID="ID_872855015" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="59.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="reflective" ID="ID_596286404" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="79.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
</node>
<node TEXT="occlusion" ID="ID_1104755599" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="162.0 pt" MAX_WIDTH="214.0 pt" HGAP_QUANTITY="79.0 pt" VGAP_QUANTITY="4.0 pt" FOLDED="true">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="86.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="70%, 20%, 10%"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>How much of the pedestrian is hidden. Half of the children are hidden at least in part.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="none" ID="ID_184240627" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="54.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="partial" ID="ID_1851211544" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="63.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="heavy" ID="ID_1440280745" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="61.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
</node>
<node TEXT="motion" ID="ID_127105512" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="162.0 pt" MAX_WIDTH="214.0 pt" HGAP_QUANTITY="79.0 pt" VGAP_QUANTITY="4.0 pt" FOLDED="true">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="86.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="25%, 65%, 10%"/>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="standing" ID="ID_703463842" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="75.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="walking" ID="ID_1862104240" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="72.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
<node TEXT="running" ID="ID_1919362248" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="68.0 pt" MAX_WIDTH="170.0 pt" HGAP_QUANTITY="16.0 pt">
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
</node>
</node>
<node TEXT="distance" ID="ID_479369857" COLOR="#1a1a1a" BACKGROUND_COLOR="#cfe5f7" STYLE="bubble" MIN_WIDTH="162.0 pt" MAX_WIDTH="214.0 pt" HGAP_QUANTITY="79.0 pt" VGAP_QUANTITY="4.0 pt" FOLDED="true">
<attribute_layout NAME_WIDTH="112.0 pt" VALUE_WIDTH="86.0 pt"/>
<attribute NAME="Marginal Distribution" VALUE="30%, 40%, 30%"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>Each pedestrian gets a distance in metres, drawn from the Value of its class.</p></body></html></richcontent>
<font SIZE="10" BOLD="true" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="near" ID="ID_1984699409" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[2, 10] m"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="middle" ID="ID_659195599" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[10, 25] m"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="far" ID="ID_1911956598" COLOR="#1a1a1a" BACKGROUND_COLOR="#f1f7fc" STYLE="bubble" MIN_WIDTH="169.0 pt" MAX_WIDTH="221.0 pt" HGAP_QUANTITY="16.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Value" VALUE="[25, 50] m"/>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
</node>
<node TEXT="requirements" ID="ID_1891541418" COLOR="#1a1a1a" BACKGROUND_COLOR="#f0efed" STYLE="bubble" MIN_WIDTH="99.0 pt" MAX_WIDTH="99.0 pt" HGAP_QUANTITY="16.0 pt" VGAP_QUANTITY="4.0 pt" POSITION="left">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Kind" VALUE="requirements"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>This branch is no part of the domain. Each child is a limit that the test results must meet.</p></body></html></richcontent>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
<node TEXT="All pedestrians" ID="ID_763604836" COLOR="#1a1a1a" BACKGROUND_COLOR="#f0efed" STYLE="bubble" MIN_WIDTH="240.0 pt" MAX_WIDTH="240.0 pt" HGAP_QUANTITY="67.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="72.0 pt"/>
<attribute NAME="Max failure" VALUE="1%"/>
<attribute NAME="Per" VALUE="pedestrian"/>
<attribute NAME="Outcome" VALUE="detected"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>At most 1 % of all pedestrians may be missed. The results need a column detected.</p></body></html></richcontent>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="Children" ID="ID_1491194860" COLOR="#1a1a1a" BACKGROUND_COLOR="#f0efed" STYLE="bubble" MIN_WIDTH="240.0 pt" MAX_WIDTH="240.0 pt" HGAP_QUANTITY="67.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="91.0 pt"/>
<attribute NAME="Max failure" VALUE="1%"/>
<attribute NAME="Per" VALUE="pedestrian"/>
<attribute NAME="Outcome" VALUE="detected"/>
<attribute NAME="Given" VALUE="age group=child"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>Given narrows the limit to a part of the domain. Children are few, so a good overall rate could hide a bad one for them.</p></body></html></richcontent>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
<node TEXT="Children at night" ID="ID_706381717" COLOR="#1a1a1a" BACKGROUND_COLOR="#f0efed" STYLE="bubble" MIN_WIDTH="240.0 pt" MAX_WIDTH="240.0 pt" HGAP_QUANTITY="67.0 pt">
<attribute_layout NAME_WIDTH="93.0 pt" VALUE_WIDTH="143.0 pt"/>
<attribute NAME="Max failure" VALUE="2%"/>
<attribute NAME="Per" VALUE="pedestrian"/>
<attribute NAME="Outcome" VALUE="detected"/>
<attribute NAME="Given" VALUE="age group=child and light=night"/>
<richcontent TYPE="NOTE"><html><head></head><body><p>This part is so rare that it is best tested with a sample drawn under its condition.</p></body></html></richcontent>
<font SIZE="10" BOLD="false" ITALIC="false"/>
<edge COLOR="#c9cdd2" STYLE="horizontal"/>
</node>
</node>
</node>
</map>
